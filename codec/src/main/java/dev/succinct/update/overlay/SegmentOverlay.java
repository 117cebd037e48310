package dev.succinct.update.overlay;

import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;

/** The changes to one segment, found from its companions alone. Immutable. */
public final class SegmentOverlay {
  /** No changes. */
  public static final SegmentOverlay NONE = new SegmentOverlay(Map.of());

  private final Map<String, FieldOverlay> fields;

  private SegmentOverlay(Map<String, FieldOverlay> fields) {
    this.fields = fields;
  }

  /** Reads the overlay of a segment, without the {@code hidden} fields. */
  public static SegmentOverlay of(LeafReader reader, Set<String> hidden) throws IOException {
    return NONE.refresh(reader, false, hidden);
  }

  /**
   * The overlay of a reader on the same segment core.
   *
   * @param trustGenerations whether a companion whose generation is unchanged need not be read. If
   *     none has to be, the result is this overlay.
   */
  public SegmentOverlay refresh(LeafReader reader, boolean trustGenerations) throws IOException {
    return refresh(reader, trustGenerations, Set.of());
  }

  private SegmentOverlay refresh(LeafReader reader, boolean trustGenerations, Set<String> hidden)
      throws IOException {
    Map<String, FieldInfo[]> companions = new HashMap<>();
    for (FieldInfo info : reader.getFieldInfos()) {
      Companion companion = Companion.of(info);
      if (companion != null && !hidden.contains(companion.field())) {
        FieldInfo[] columns =
            companions.computeIfAbsent(companion.field(), f -> new FieldInfo[Companion.COLUMNS]);
        columns[companion.column()] = info;
      }
    }
    Map<String, FieldOverlay> now = new TreeMap<>();
    for (Map.Entry<String, FieldInfo[]> entry : companions.entrySet()) {
      String field = entry.getKey();
      now.put(
          field,
          OverlayBuilder.refresh(reader, field, entry.getValue(), field(field), trustGenerations));
    }
    return now.equals(fields) ? this : new SegmentOverlay(now);
  }

  /** The changes to a field. */
  public FieldOverlay field(String name) {
    return fields.getOrDefault(name, FieldOverlay.NONE);
  }

  /** The fields in which some doc has an update. */
  public Set<String> changedFields() {
    Set<String> names = new TreeSet<>(fields.keySet());
    names.removeIf(name -> !field(name).hasValues());
    return names;
  }

  /** Copies the values of a doc, in order. */
  public static List<BytesRef> read(SortedSetDocValues values, int doc) throws IOException {
    if (!values.advanceExact(doc)) {
      return List.of();
    }
    List<BytesRef> terms = new ArrayList<>();
    for (int i = values.docValueCount(); i > 0; i--) {
      terms.add(BytesRef.deepCopyOf(values.lookupOrd(values.nextOrd())));
    }
    return terms;
  }
}
