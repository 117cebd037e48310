package dev.succinct.update.fold;

import dev.succinct.compat.DelegatingDocValuesProducer;
import dev.succinct.compat.StoredFieldFilters;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.KeywordShape;
import dev.succinct.update.overlay.OverlayStoredFields;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.OverlayLeafReader;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Set;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A segment as a merge should write it: the changes are in the postings, the doc values and the
 * stored fields, and the companions are empty. They keep their {@code FieldInfo}, which the writer
 * relies on.
 */
public final class FoldedReader extends FilterCodecReader {
  private final SegmentOverlay overlay;
  private final FieldInfos fields;

  /** Null if the stored fields are current as they are. A merge then copies them compressed. */
  private final @Nullable OverlayStoredFields stored;

  private FoldedReader(CodecReader in, SegmentOverlay overlay, boolean forMerge)
      throws IOException {
    super(in);
    this.overlay = overlay;
    this.fields =
        new FieldInfos(
            KeywordShape.complete(in.getFieldInfos(), overlay.changedFields())
                .toArray(new FieldInfo[0]));
    OverlayStoredFields current = new OverlayStoredFields(overlay, fields);
    this.stored =
        !forMerge || current.differFrom(in.getFieldsReader().getMergeInstance()) ? current : null;
  }

  /** Folds a segment for a merge. One that needs nothing is returned as it is. */
  public static CodecReader of(CodecReader reader) throws IOException {
    SegmentOverlay overlay = SegmentOverlay.of(reader, Set.of());
    return overlay.changedFields().isEmpty() && !lacksValues(reader)
        ? reader
        : new FoldedReader(reader, overlay, true);
  }

  /**
   * When Lucene writes the updates of one field, it also declares those whose updates still wait.
   * Its merge then fails on a field that no segment has values for, and closes the writer.
   */
  private static boolean lacksValues(CodecReader reader) throws IOException {
    for (FieldInfo field : reader.getFieldInfos()) {
      DocValuesType type = field.getDocValuesType();
      if ((type == DocValuesType.NUMERIC && reader.getNumericDocValues(field.name) == null)
          || (type == DocValuesType.BINARY && reader.getBinaryDocValues(field.name) == null)) {
        return true;
      }
    }
    return false;
  }

  /** The same values for a merge policy's queries, from an overlay that readers share. */
  static CodecReader forSearch(CodecReader reader, Overlays overlays) throws IOException {
    SegmentOverlay overlay = OverlayLeafReader.overlayOf(overlays.wrap(reader));
    return overlay.changedFields().isEmpty() ? reader : new FoldedReader(reader, overlay, false);
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fields;
  }

  @Override
  public FieldsProducer getPostingsReader() {
    return new Postings(in.getPostingsReader());
  }

  @Override
  public DocValuesProducer getDocValuesReader() {
    return new Values(in.getDocValuesReader());
  }

  @Override
  public StoredFieldsReader getFieldsReader() {
    return stored == null ? in.getFieldsReader() : new Stored(in.getFieldsReader(), stored);
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }

  private static final class Stored extends StoredFieldFilters.Reader {
    private final OverlayStoredFields current;

    Stored(StoredFieldsReader base, OverlayStoredFields current) {
      super(base);
      this.current = current;
    }

    @Override
    public void document(int doc, StoredFieldVisitor visitor) throws IOException {
      current.document(base, doc, visitor);
    }

    @Override
    protected StoredFieldsReader wrap(StoredFieldsReader other) {
      return new Stored(other, current);
    }
  }

  private final class Postings extends FieldsProducer {
    private final @Nullable FieldsProducer base;
    private final Set<String> names = overlay.changedFields();

    Postings(@Nullable FieldsProducer base) {
      this.base = base;
      if (base != null) {
        base.forEach(names::add);
      }
    }

    @Override
    public Iterator<String> iterator() {
      return Collections.unmodifiableSet(names).iterator();
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      return overlay.field(field).terms(base == null ? null : base.terms(field), maxDoc());
    }

    @Override
    public int size() {
      return names.size();
    }

    @Override
    public void checkIntegrity() throws IOException {
      if (base != null) {
        base.checkIntegrity();
      }
    }

    @Override
    public FieldsProducer getMergeInstance() {
      return base == null ? this : new Postings(base.getMergeInstance());
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(base);
    }
  }

  private final class Values extends DelegatingDocValuesProducer {
    Values(DocValuesProducer base) {
      super(base);
    }

    @Override
    public BinaryDocValues getBinary(FieldInfo field) throws IOException {
      BinaryDocValues values = Companion.of(field) == null ? base.getBinary(field) : null;
      return values == null ? DocValues.emptyBinary() : values;
    }

    @Override
    public SortedSetDocValues getSortedSet(FieldInfo field) throws IOException {
      boolean inSegment = in.getFieldInfos().fieldInfo(field.name) != null;
      return overlay.field(field.name).docValues(inSegment ? base.getSortedSet(field) : null);
    }

    @Override
    public NumericDocValues getNumeric(FieldInfo field) throws IOException {
      NumericDocValues values = base.getNumeric(field);
      return values == null ? DocValues.emptyNumeric() : values;
    }

    @Override
    public SortedDocValues getSorted(FieldInfo field) throws IOException {
      return base.getSorted(field);
    }

    @Override
    public SortedNumericDocValues getSortedNumeric(FieldInfo field) throws IOException {
      return base.getSortedNumeric(field);
    }

    @Override
    public void checkIntegrity() throws IOException {
      base.checkIntegrity();
    }

    @Override
    public DocValuesProducer getMergeInstance() {
      return new Values(base.getMergeInstance());
    }

    @Override
    public void close() throws IOException {
      base.close();
    }
  }
}
