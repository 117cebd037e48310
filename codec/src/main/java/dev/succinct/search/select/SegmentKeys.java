package dev.succinct.search.select;

import dev.succinct.search.numeric.NumericField;
import dev.succinct.search.numeric.NumericField.Coding;
import dev.succinct.search.order.Sorts;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * One plain sort field of one segment as longs, so that a doc compares to a pivot's value as their
 * keys do, in ascending order. It repeats what Lucene's comparators do with selectors, missing
 * values and NaNs; {@code RandomSearchTest} holds it to them.
 */
interface SegmentKeys {
  /** Docs must not descend from call to call. */
  long ofDoc(int doc) throws IOException;

  /** The key of a sort value from any segment. */
  long ofValue(@Nullable Object value) throws IOException;

  /** The keys of {@code field}, for comparing docs to {@code pivots}. */
  static SegmentKeys of(LeafReaderContext context, SortField field, Object[] pivots)
      throws IOException {
    LeafReader reader = context.reader();
    String name = field.getField();
    SortField.Type type = Sorts.valueType(field);
    long noString =
        SortField.STRING_LAST.equals(field.getMissingValue()) ? Long.MAX_VALUE : Long.MIN_VALUE;
    if (type == SortField.Type.DOC) {
      return new DocIds(context.docBase);
    } else if (type == SortField.Type.STRING_VAL) {
      BytesRef[] values = Arrays.stream(pivots).filter(Objects::nonNull).toArray(BytesRef[]::new);
      Arrays.sort(values);
      return new Bytes(DocValues.getBinary(reader, name), values, noString);
    } else if (field instanceof SortedSetSortField strings) {
      return new Ordinals(
          SortedSetSelector.wrap(DocValues.getSortedSet(reader, name), strings.getSelector()),
          noString);
    } else if (type == SortField.Type.STRING) {
      return new Ordinals(DocValues.getSorted(reader, name), noString);
    }
    // A selector gives floats and doubles as their bits, as a plain numeric field holds them.
    NumericDocValues numbers =
        field instanceof SortedNumericSortField several
            ? SortedNumericSelector.wrap(
                DocValues.getSortedNumeric(reader, name), several.getSelector(), type)
            : DocValues.getNumeric(reader, name);
    Coding coding = Objects.requireNonNull(Coding.of(type, false));
    return new Numbers(numbers, coding, NumericField.keyOf(field.getMissingValue()));
  }

  /** Twice the index of a value that a search found, or the odd number between its neighbours'. */
  private static long place(int found) {
    return found >= 0 ? 2L * found : 2L * ~found - 1;
  }

  /** Doc IDs in the whole index. */
  record DocIds(int docBase) implements SegmentKeys {
    @Override
    public long ofDoc(int doc) {
      return docBase + (long) doc;
    }

    @Override
    public long ofValue(@Nullable Object value) {
      return NumericField.keyOf(value);
    }
  }

  /** Numbers have the same keys in every segment. */
  record Numbers(NumericDocValues values, Coding coding, long missing) implements SegmentKeys {
    @Override
    public long ofDoc(int doc) throws IOException {
      return values.advanceExact(doc) ? coding.key(values.longValue()) : missing;
    }

    @Override
    public long ofValue(@Nullable Object value) {
      return NumericField.keyOf(value);
    }
  }

  /** A string is placed among the segment's ordinals, so no doc's string is read. */
  record Ordinals(SortedDocValues values, long missing) implements SegmentKeys {
    @Override
    public long ofDoc(int doc) throws IOException {
      return values.advanceExact(doc) ? place(values.ordValue()) : missing;
    }

    @Override
    public long ofValue(@Nullable Object value) throws IOException {
      return value == null ? missing : place(values.lookupTerm((BytesRef) value));
    }
  }

  /** Binary values have no ordinals, so each is placed among the pivots' values. */
  final class Bytes implements SegmentKeys {
    private final BinaryDocValues values;
    private final BytesRef[] pivots;
    private final long missing;

    Bytes(BinaryDocValues values, BytesRef[] pivots, long missing) {
      this.values = values;
      this.pivots = pivots;
      this.missing = missing;
    }

    @Override
    public long ofDoc(int doc) throws IOException {
      return ofValue(values.advanceExact(doc) ? values.binaryValue() : null);
    }

    @Override
    public long ofValue(@Nullable Object value) {
      return value == null ? missing : place(Arrays.binarySearch(pivots, value));
    }
  }
}
