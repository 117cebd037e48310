package dev.succinct.update.reader;

import dev.succinct.compat.StoredFieldFilters;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.KeywordShape;
import dev.succinct.update.overlay.OverlayStoredFields;
import dev.succinct.update.overlay.SegmentOverlay;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** A segment with its current values, and without its companions. */
public final class OverlayLeafReader extends StoredFieldFilters.Leaf {
  /** What all wrappers of one segment reader share. */
  record View(
      SegmentOverlay overlay,
      @Nullable CacheHelper coreHelper,
      @Nullable CacheHelper readerHelper) {}

  private final View view;

  /** Beneath the application's filters. What they hide of it, updates must not bring back. */
  private final LeafReader segment;

  private final FieldInfos fields;
  private final OverlayStoredFields stored;

  OverlayLeafReader(LeafReader in, View view) {
    super(in);
    this.view = view;
    this.segment = Filters.beneath(in);
    this.fields =
        new FieldInfos(
            KeywordShape.complete(in.getFieldInfos(), view.overlay().changedFields()).stream()
                .filter(info -> Companion.of(info) == null)
                .toArray(FieldInfo[]::new));
    this.stored = new OverlayStoredFields(view.overlay(), fields);
  }

  /** The changes that {@code reader} shows: none, unless it is of this class. */
  public static SegmentOverlay overlayOf(LeafReader reader) {
    return reader instanceof OverlayLeafReader leaf ? leaf.view.overlay() : SegmentOverlay.NONE;
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms base = super.terms(field);
    boolean hidden = base == null && segment.terms(field) != null;
    return hidden ? null : view.overlay().field(field).terms(base, maxDoc());
  }

  @Override
  public @Nullable SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
    SortedSetDocValues base = super.getSortedSetDocValues(field);
    FieldInfo info = fields.fieldInfo(field);
    boolean hidden = base == null && segment.getSortedSetDocValues(field) != null;
    return hidden || info == null || info.getDocValuesType() != DocValuesType.SORTED_SET
        ? null
        : view.overlay().field(field).docValues(base);
  }

  @Override
  public @Nullable BinaryDocValues getBinaryDocValues(String field) throws IOException {
    return fields.fieldInfo(field) == null ? null : super.getBinaryDocValues(field);
  }

  @Override
  public StoredFields storedFields() throws IOException {
    return new StoredFieldFilters.Fields(super.storedFields()) {
      @Override
      public void document(int doc, StoredFieldVisitor visitor) throws IOException {
        stored.document(base, doc, visitor);
      }
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return view.coreHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return view.readerHelper();
  }
}
