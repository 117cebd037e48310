package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.sets.RankedSet;
import dev.succinct.codec.columns.sets.StoredSet;
import dev.succinct.codec.columns.values.StoredValues;
import dev.succinct.codec.columns.values.ValueCursor;
import dev.succinct.codec.internal.SortedValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.FixedBitSet;

/** What the two columns with one value a doc, numbers and ordinals, do alike. */
final class SingleValues {
  private SingleValues() {}

  /**
   * Sets the bits of the docs in {@code [from, to)} whose value is from {@code min} to {@code max}.
   * It leaves {@code docs} at its first doc from {@code to} on.
   */
  static void rangeIntoBitSet(
      DocCursor docs,
      ValueCursor values,
      int from,
      int to,
      long min,
      long max,
      FixedBitSet bits,
      int offset)
      throws IOException {
    docs.advance(min <= max ? from : to);
    while (docs.doc < to) {
      int n = docs.stretch(to);
      RankedSet.or(bits, docs.doc - offset, values.inRange(docs.rank, n, min, max));
      docs.advance(docs.doc + n);
    }
  }

  /** The parts of the column's {@link SortedValues}, or none if it is in no order. */
  static Map<String, Object> order(StoredSet storedDocs, StoredValues stored) {
    if (stored.order() == StoredValues.Order.NONE) {
      return Map.of();
    }
    int size = (int) storedDocs.size();
    RankedSet docs = unchecked(storedDocs::open);
    ValueCursor values = unchecked(stored::open);
    return new SortedValues(
            size,
            stored.order() == StoredValues.Order.FALLING,
            value -> unchecked(() -> (int) values.rank(value)),
            rank -> unchecked(() -> (int) docs.select(Objects.checkIndex(rank, size))),
            rank -> unchecked(() -> values.get(Objects.checkIndex(rank, size))))
        .parts();
  }

  private interface Read<T> {
    T get() throws IOException;
  }

  private static <T> T unchecked(Read<T> read) {
    try {
      return read.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
