package dev.succinct.update.overlay;

import dev.succinct.compat.StoredFieldFilters;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;

/**
 * Shows a doc's stored fields with the current values of its updated ones. Those stand where the
 * first old value stood, or last if there was none. Immutable.
 */
public final class OverlayStoredFields {
  private final SegmentOverlay overlay;
  private final Set<String> changed;
  private final FieldInfos fields;

  /** Takes {@code fields} that include the ones which only updates have brought to the segment. */
  public OverlayStoredFields(SegmentOverlay overlay, FieldInfos fields) {
    this.overlay = overlay;
    this.changed = overlay.changedFields();
    this.fields = fields;
  }

  /** Visits a doc, given the segment's own stored fields. */
  public void document(StoredFields base, int doc, StoredFieldVisitor visitor) throws IOException {
    Map<String, StoredCopy> copies = new LinkedHashMap<>();
    for (String field : changed) {
      OverlayValue value = overlay.field(field).value(doc);
      if (value != null && value.stored() != null) {
        copies.put(field, value.stored());
      } else if (value != null) {
        // The writer did not know of a stored copy. If there is one, it must not show old values.
        StoredCopy old = StoredCopy.read(base, doc, field);
        if (old != null) {
          copies.put(field, new StoredCopy(old.binary(), value.terms()));
        }
      }
    }
    if (copies.isEmpty()) {
      base.document(doc, visitor);
      return;
    }
    Replacer replacer = new Replacer(visitor, copies);
    base.document(doc, replacer);
    for (String field : copies.keySet()) {
      replacer.showOnce(field);
    }
  }

  /** Whether any doc shows other stored fields than {@code base} has. Reads the updated docs. */
  public boolean differFrom(StoredFields base) throws IOException {
    for (String field : changed) {
      for (int doc : overlay.field(field).docs()) {
        OverlayValue value = Objects.requireNonNull(overlay.field(field).value(doc));
        if (value.stored() != null || StoredCopy.read(base, doc, field) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private final class Replacer extends StoredFieldFilters.Visitor {
    private final Map<String, StoredCopy> copies;
    private final Map<String, StoredCopy> unshown;
    private boolean stopped;

    Replacer(StoredFieldVisitor visitor, Map<String, StoredCopy> copies) {
      super(visitor);
      this.copies = copies;
      this.unshown = new LinkedHashMap<>(copies);
    }

    @Override
    public Status needsField(FieldInfo info) throws IOException {
      if (copies.containsKey(info.name)) {
        showOnce(info.name);
        return stopped ? Status.STOP : Status.NO;
      }
      Status status = in.needsField(info);
      stopped = status == Status.STOP;
      return status;
    }

    void showOnce(String field) throws IOException {
      StoredCopy copy = unshown.remove(field);
      if (copy != null && !stopped) {
        stopped = !copy.show(fields.fieldInfo(field), in);
      }
    }
  }
}
