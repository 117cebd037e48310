package dev.succinct.codec.columns;

import dev.succinct.codec.columns.iterators.BinaryColumn;
import dev.succinct.codec.columns.iterators.KeyLookup;
import dev.succinct.codec.columns.iterators.ListCursor;
import dev.succinct.codec.columns.iterators.NumericColumn;
import dev.succinct.codec.columns.iterators.SortedColumn;
import dev.succinct.codec.columns.iterators.SortedNumericColumn;
import dev.succinct.codec.columns.iterators.SortedSetColumn;
import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.keys.KeyOwner;
import dev.succinct.codec.keys.KeysReader;
import dev.succinct.compat.SkipperBase;
import dev.succinct.compat.SkippingDocValuesProducer;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The open doc-values files of a segment. Opening reads the metadata and checks the data file's
 * header, length and footer; the rest is read in place.
 */
final class ColumnsReader extends SkippingDocValuesProducer {
  private final IndexInput data;
  private final @Nullable KeysReader keys;
  private final int maxDoc;
  private final Map<Integer, Column> columns = new HashMap<>();

  ColumnsReader(SegmentReadState state) throws IOException {
    maxDoc = state.segmentInfo.maxDoc();
    data = openData(state, name(state, Columns.DATA_EXTENSION));
    try {
      checkHeader(data, Columns.DATA_CODEC, state);
      CodecUtil.retrieveChecksum(data, readMeta(state));
      boolean hasKeys = columns.values().stream().map(Column::type).anyMatch(Column::hasKeys);
      keys = hasKeys ? new KeysReader(state, KeyOwner.DOC_VALUES) : null;
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(data);
      throw e;
    }
  }

  private static String name(SegmentReadState state, String extension) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  private static void checkHeader(DataInput in, String codec, SegmentReadState state)
      throws IOException {
    try {
      CodecUtil.checkIndexHeader(
          in,
          codec,
          Columns.VERSION_START,
          Columns.VERSION_CURRENT,
          state.segmentInfo.getId(),
          state.segmentSuffix);
    } catch (EOFException | IndexOutOfBoundsException e) {
      throw new CorruptIndexException("the header is cut short", in, e);
    }
  }

  /** Returns the length that the data file must have. */
  private long readMeta(SegmentReadState state) throws IOException {
    long dataLength = 0;
    try (ChecksumIndexInput in = openMeta(state, name(state, Columns.META_EXTENSION))) {
      Throwable failure = null;
      try {
        checkHeader(in, Columns.META_CODEC, state);
        Metadata meta = new Metadata(in, data);
        for (int field; (field = meta.readInt("a field", 0, Integer.MAX_VALUE)) != 0; ) {
          Column column = Column.read(meta, maxDoc);
          FieldInfo info = state.fieldInfos.fieldInfo(field - 1);
          if (info == null || info.getDocValuesType() != column.type()) {
            throw meta.corrupt("the segment has no " + column.type() + " field " + (field - 1));
          }
          columns.put(info.number, column);
        }
        dataLength = meta.readLong("a length", CodecUtil.footerLength(), Long.MAX_VALUE);
      } catch (EOFException e) {
        failure = new CorruptIndexException("the metadata has no end", in, e);
      } catch (IOException | RuntimeException e) {
        failure = e;
      }
      CodecUtil.checkFooter(in, failure);
    }
    return dataLength;
  }

  private Column column(FieldInfo field, DocValuesType type) throws CorruptIndexException {
    Column column = columns.get(field.number);
    if (column == null || column.type() != type) {
      throw new CorruptIndexException("field " + field.name + " has no " + type + " column", data);
    }
    return column;
  }

  @Override
  public NumericDocValues getNumeric(FieldInfo field) throws IOException {
    Column column = column(field, DocValuesType.NUMERIC);
    return new NumericColumn(column.docs(), column.values());
  }

  @Override
  public BinaryDocValues getBinary(FieldInfo field) throws IOException {
    Column column = column(field, DocValuesType.BINARY);
    return new BinaryColumn(
        column.docs(), column.addresses(), column.longest(), column.bytes(), field.name);
  }

  @Override
  public SortedDocValues getSorted(FieldInfo field) throws IOException {
    Column column = column(field, DocValuesType.SORTED);
    return new SortedColumn(column.docs(), column.values(), keys(field));
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo field) throws IOException {
    Column column = column(field, DocValuesType.SORTED_NUMERIC);
    return column.isSingleValued()
        ? DocValues.singleton(new NumericColumn(column.docs(), column.values()))
        : new SortedNumericColumn(lists(column, field), column.values().open());
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo field) throws IOException {
    Column column = column(field, DocValuesType.SORTED_SET);
    return column.isSingleValued()
        ? DocValues.singleton(new SortedColumn(column.docs(), column.values(), keys(field)))
        : new SortedSetColumn(lists(column, field), column.values().open(), keys(field));
  }

  private static ListCursor lists(Column column, FieldInfo field) throws IOException {
    return new ListCursor(column.docs(), column.addresses(), column.longest(), field.name);
  }

  private KeyLookup keys(FieldInfo field) throws IOException {
    return new KeyLookup(Objects.requireNonNull(keys).keys(field));
  }

  @Override
  protected SkipperBase skipper(FieldInfo field) throws IOException {
    Column column = column(field, field.getDocValuesType());
    SkipIndex skipIndex = column.skipIndex();
    if (skipIndex == null) {
      throw new CorruptIndexException("field " + field.name + " has no skip index", data);
    }
    return new Skipper(skipIndex, column);
  }

  @Override
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(data);
    if (keys != null) {
      keys.checkIntegrity();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(data, keys);
  }

  @Override
  public String toString() {
    return "SuccinctColumns(fields=" + columns.size() + ")";
  }
}
