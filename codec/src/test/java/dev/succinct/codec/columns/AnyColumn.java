package dev.succinct.codec.columns;

import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** One of our five iterators, with values as {@link ModelColumn#asRead} has them. */
record AnyColumn(DocIdSetIterator docs, Exact exact, Next count, Next value) {
  interface Exact {
    boolean advance(int target) throws IOException;
  }

  interface Next {
    long get() throws IOException;
  }

  static AnyColumn open(DocValuesProducer reader, FieldInfo field) throws IOException {
    return switch (field.getDocValuesType()) {
      case NUMERIC -> of(reader.getNumeric(field));
      case SORTED -> of(reader.getSorted(field));
      case BINARY -> {
        BinaryDocValues in = reader.getBinary(field);
        yield new AnyColumn(in, in::advanceExact, () -> 1, () -> in.binaryValue().hashCode());
      }
      case SORTED_NUMERIC -> {
        SortedNumericDocValues in = reader.getSortedNumeric(field);
        yield DocValues.unwrapSingleton(in) == null
            ? new AnyColumn(in, in::advanceExact, in::docValueCount, in::nextValue)
            : of(DocValues.unwrapSingleton(in));
      }
      default -> {
        SortedSetDocValues in = reader.getSortedSet(field);
        yield DocValues.unwrapSingleton(in) == null
            ? new AnyColumn(in, in::advanceExact, in::docValueCount, in::nextOrd)
            : of(DocValues.unwrapSingleton(in));
      }
    };
  }

  private static AnyColumn of(NumericDocValues in) {
    return new AnyColumn(in, in::advanceExact, () -> 1, in::longValue);
  }

  private static AnyColumn of(SortedDocValues in) {
    return new AnyColumn(in, in::advanceExact, () -> 1, in::ordValue);
  }

  BulkDocValues bulk() {
    return (BulkDocValues) docs;
  }

  /** The doc's values, but no more than a model has. */
  long[] values() throws IOException {
    long[] values = new long[(int) Math.min(count.get(), 20)];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.get();
    }
    return values;
  }

  /** Returns false if the type has no such method. */
  boolean rangeIntoBitSet(int from, int to, long min, long max, FixedBitSet bits, int offset)
      throws IOException {
    if (docs instanceof BulkDocValues.Ranges numbers) {
      numbers.rangeIntoBitSet(from, to, min, max, bits, offset);
    } else if (docs instanceof BulkDocValues.Ordinals ordinals) {
      ordinals.ordinalRangeIntoBitSet(from, to, min, max, bits, offset);
    } else {
      return false;
    }
    return true;
  }
}
