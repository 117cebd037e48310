package dev.succinct.codec.columns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.columns.numbers.Scratch;
import dev.succinct.codec.columns.numbers.Spool;
import dev.succinct.codec.columns.sets.SetWriter;
import dev.succinct.codec.columns.values.ValuesWriter;
import dev.succinct.codec.keys.KeyOwner;
import dev.succinct.codec.keys.KeysWriter;
import dev.succinct.compat.SkippingDocValuesProducer;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes each field as a {@link Column}, going through Lucene's iterator of it only once. */
final class ColumnsWriter extends DocValuesConsumer {
  private final SegmentWriteState state;
  private final Columns.Settings settings;
  private final IndexOutput data;
  private final IndexOutput meta;
  private boolean closed;

  /** Made for the first column of strings, so that updates and soft deletes need no such file. */
  private @Nullable KeysWriter keys;

  ColumnsWriter(SegmentWriteState state, Columns.Settings settings) throws IOException {
    this.state = state;
    this.settings = settings;
    data = create(state, Columns.DATA_EXTENSION, Columns.DATA_CODEC);
    try {
      meta = create(state, Columns.META_EXTENSION, Columns.META_CODEC);
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(data);
      throw e;
    }
  }

  private static IndexOutput create(SegmentWriteState state, String extension, String codec)
      throws IOException {
    String name =
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
    IndexOutput out = state.directory.createOutput(name, state.context);
    try {
      CodecUtil.writeIndexHeader(
          out, codec, Columns.VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(out);
      throw e;
    }
  }

  @Override
  public void addNumericField(FieldInfo field, DocValuesProducer source) throws IOException {
    addNumbers(field, DocValuesType.NUMERIC, DocValues.singleton(source.getNumeric(field)));
  }

  @Override
  public void addSortedNumericField(FieldInfo field, DocValuesProducer source) throws IOException {
    addNumbers(field, DocValuesType.SORTED_NUMERIC, source.getSortedNumeric(field));
  }

  @Override
  public void addSortedField(FieldInfo field, DocValuesProducer source) throws IOException {
    addStrings(field, DocValuesType.SORTED, DocValues.singleton(source.getSorted(field)));
  }

  @Override
  public void addSortedSetField(FieldInfo field, DocValuesProducer source) throws IOException {
    addStrings(field, DocValuesType.SORTED_SET, source.getSortedSet(field));
  }

  private void addNumbers(FieldInfo field, DocValuesType type, SortedNumericDocValues numbers)
      throws IOException {
    addValues(field, type, numbers, numbers::docValueCount, numbers::nextValue);
  }

  private void addStrings(FieldInfo field, DocValuesType type, SortedSetDocValues strings)
      throws IOException {
    addValues(field, type, strings, strings::docValueCount, strings::nextOrd);
    if (keys == null) {
      keys = new KeysWriter(state, KeyOwner.DOC_VALUES, settings.mode());
    }
    keys.write(field, strings.termsEnum());
  }

  private interface Next {
    long get() throws IOException;
  }

  private void addValues(
      FieldInfo field, DocValuesType type, DocIdSetIterator source, Next counts, Next next)
      throws IOException {
    try (Scratch scratch = new Scratch(state, settings.spoolLimit())) {
      Spool docs = scratch.spool();
      Spool addresses = scratch.spool();
      Spool values = scratch.spool();
      SkipIndexWriter skipIndex =
          SkippingDocValuesProducer.hasSkipIndex(field)
              ? new SkipIndexWriter(scratch.spool(), settings.skipInterval())
              : null;
      long longest = 0;
      addresses.add(0);
      for (int doc = source.nextDoc(); doc != NO_MORE_DOCS; doc = source.nextDoc()) {
        long count = counts.get();
        for (int i = 0; i < count; i++) {
          values.add(next.get());
          if (skipIndex != null) {
            skipIndex.add(doc, values.last());
          }
        }
        // Lucene's own iterators never stop at a doc without values, but a user's filter may.
        if (count > 0) {
          docs.add(doc);
          addresses.add(values.size());
          longest = Math.max(longest, count);
        }
      }
      startColumn(field, type, docs, longest, scratch);
      if (longest > 1) {
        writeSet(addresses, SetWriter.Use.ADDRESSES, scratch);
      }
      if (values.size() > 0) {
        ValuesWriter.write(values, Column.hasKeys(type), settings.mode(), meta, data, scratch);
      }
      SkipIndexWriter.write(skipIndex, meta, data);
    }
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer producer) throws IOException {
    try (Scratch scratch = new Scratch(state, settings.spoolLimit())) {
      Spool docs = scratch.spool();
      Spool addresses = scratch.spool();
      long start = data.getFilePointer();
      int longest = 0;
      addresses.add(0);
      BinaryDocValues source = producer.getBinary(field);
      for (int doc = source.nextDoc(); doc != NO_MORE_DOCS; doc = source.nextDoc()) {
        BytesRef value = source.binaryValue();
        data.writeBytes(value.bytes, value.offset, value.length);
        docs.add(doc);
        addresses.add(addresses.last() + value.length + 1);
        longest = Math.max(longest, value.length);
      }
      startColumn(field, DocValuesType.BINARY, docs, longest, scratch);
      writeSet(addresses, SetWriter.Use.ADDRESSES, scratch);
      if (longest > 0) {
        meta.writeLong(start);
      }
      SkipIndexWriter.write(null, meta, data);
    }
  }

  private void startColumn(
      FieldInfo field, DocValuesType type, Spool docs, long longest, Scratch scratch)
      throws IOException {
    meta.writeVLong(field.number + 1L);
    meta.writeVInt(Column.TYPES.indexOf(type));
    writeSet(docs, SetWriter.Use.DOCS, scratch);
    meta.writeVLong(longest);
  }

  private void writeSet(Spool keys, SetWriter.Use use, Scratch scratch) throws IOException {
    new SetWriter(keys, use, settings.mode()).write(meta, data, scratch);
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    IOUtils.close(this::finish, data, meta, keys);
  }

  private void finish() throws IOException {
    CodecUtil.writeFooter(data);
    meta.writeVInt(0);
    meta.writeVLong(data.getFilePointer());
    CodecUtil.writeFooter(meta);
  }
}
