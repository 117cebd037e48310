package dev.succinct.update.overlay;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** One generation of a companion in one segment, on the heap. Immutable. */
final class Column {
  static final Column ABSENT = new Column(Long.MIN_VALUE, new int[0], new byte[0][]);

  final long generation;
  final int[] docs;
  final byte[][] values;

  private Column(long generation, int[] docs, byte[][] values) {
    this.generation = generation;
    this.docs = docs;
    this.values = values;
  }

  /**
   * Reads another generation, or none, and reports the docs that differ. Lucene does not say which
   * they are. Values that are the same are shared, and the others checked.
   *
   * @param trustGeneration whether the same generation is known to hold the same values
   */
  Column reload(
      LeafReader reader, @Nullable FieldInfo info, boolean trustGeneration, IntConsumer changed)
      throws IOException {
    if (info == null) {
      Arrays.stream(docs).forEach(changed);
      return ABSENT;
    }
    if (trustGeneration && info.getDocValuesGen() == generation) {
      return this;
    }
    BinaryDocValues in = Objects.requireNonNull(Companion.of(info)).values(reader);
    String resource = "field " + info.name + ", generation " + info.getDocValuesGen();
    int[] newDocs = new int[docs.length + 16];
    byte[][] newValues = new byte[newDocs.length][];
    int size = 0;
    int old = 0;
    for (int doc = in.nextDoc(); doc != NO_MORE_DOCS; doc = in.nextDoc()) {
      if (doc < 0 || doc >= reader.maxDoc() || (size > 0 && doc <= newDocs[size - 1])) {
        throw new CorruptIndexException("keyword update for a bad doc " + doc, resource);
      }
      while (old < docs.length && docs[old] < doc) {
        changed.accept(docs[old++]);
      }
      BytesRef read = in.binaryValue();
      int end = read.offset + read.length;
      byte[] value = old < docs.length && docs[old] == doc ? values[old++] : null;
      if (value == null || !Arrays.equals(value, 0, value.length, read.bytes, read.offset, end)) {
        value = Arrays.copyOfRange(read.bytes, read.offset, end);
        OverlayValue.decode(value, resource);
        changed.accept(doc);
      }
      if (size == newDocs.length) {
        newDocs = ArrayUtil.grow(newDocs);
        newValues = Arrays.copyOf(newValues, newDocs.length);
      }
      newDocs[size] = doc;
      newValues[size++] = value;
    }
    Arrays.stream(docs, old, docs.length).forEach(changed);
    return new Column(
        info.getDocValuesGen(), Arrays.copyOf(newDocs, size), Arrays.copyOf(newValues, size));
  }

  /** The current value of {@code doc} among the columns of a field, or null if it has none. */
  static @Nullable OverlayValue current(Column[] columns, int doc) throws IOException {
    int index = indexOfCurrent(columns, doc);
    if (index < 0) {
      return null;
    }
    Column column = columns[index];
    return OverlayValue.decode(column.values[Arrays.binarySearch(column.docs, doc)], "heap");
  }

  /** The column that {@link #current} reads, or -1. */
  static int indexOfCurrent(Column[] columns, int doc) {
    int index = -1;
    long revision = 0;
    for (int i = 0; i < columns.length; i++) {
      int at = Arrays.binarySearch(columns[i].docs, doc);
      if (at >= 0 && OverlayValue.revisionOf(columns[i].values[at]) >= revision) {
        revision = OverlayValue.revisionOf(columns[i].values[at]);
        index = i;
      }
    }
    return index;
  }

  /** The value that holds, where {@code b} is from a later column than {@code a}. */
  static byte[] later(byte @Nullable [] a, byte[] b) {
    return a != null && OverlayValue.revisionOf(a) > OverlayValue.revisionOf(b) ? a : b;
  }
}
