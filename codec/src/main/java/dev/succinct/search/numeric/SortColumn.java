package dev.succinct.search.numeric;

import dev.succinct.codec.internal.SortedValues;
import dev.succinct.search.numeric.NumericField.Coding;
import dev.succinct.search.order.Sorts;
import dev.succinct.search.sets.DocSpan;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.SortField;
import org.jspecify.annotations.Nullable;

/**
 * The number that a segment is sorted by first, when no doc has several. A range of keys is then a
 * span of docs. A doc without a value sits among the docs whose key is {@link #missingKey}.
 *
 * <p>A key is a value as the index sort read it, which need not be the long that is stored. Our own
 * doc values turn a key into a doc by rank and select. Any others are bisected.
 */
public final class SortColumn {
  public final NumericField field;
  final long missingKey;
  private final LeafReader reader;
  private final boolean descending;
  private final @Nullable PointValues points;
  private final @Nullable SortedValues ranked;

  private SortColumn(LeafReader reader, NumericField field, SortField sort) throws IOException {
    this.reader = reader;
    this.field = field;
    this.descending = sort.getReverse();
    this.missingKey = NumericField.keyOf(sort.getMissingValue());
    this.points = reader.getPointValues(field.name());
    SortedValues found = SortedValues.find(values());
    this.ranked = found != null && holdsKeysInOrder(found) ? found : null;
  }

  /** A coding that leaves both extremes as they are leaves all values between them so too. */
  private boolean holdsKeysInOrder(SortedValues column) {
    long first = column.value(0);
    long last = column.value(column.size() - 1);
    return column.descending() == descending
        && column.isContiguous()
        && field.coding().key(first) == first
        && field.coding().key(last) == last
        && !isNaN(Math.max(first, last));
  }

  /** The column of the segment's index sort, if that starts with a single number called so. */
  public static @Nullable SortColumn of(LeafReader reader, String name) throws IOException {
    SortField[] order = Sorts.indexSort(reader);
    NumericField field = order.length == 0 ? null : NumericField.of(order[0]);
    boolean usable =
        field != null
            && field.name().equals(name)
            && field.misfit(reader) == null
            && Sorts.isSingleValued(reader, order[0]);
    return field != null && usable ? new SortColumn(reader, field, order[0]) : null;
  }

  /** Whether the keys are those that {@code other} would read. */
  public boolean hasKeysOf(NumericField other) throws IOException {
    return field.equals(other) || (other.coding() == Coding.LONG && storesKeys());
  }

  /** Whether each stored long is its own key. Points of the type's width show that none is cut. */
  private boolean storesKeys() throws IOException {
    if (ranked != null) {
      return true;
    }
    return switch (field.coding()) {
      case LONG -> true;
      case FLOAT_BITS, DOUBLE_BITS -> false;
      case INT -> points != null && endsStoreKeys();
      case SORTABLE_FLOAT -> points != null && endsStoreKeys() && !isNaN(greatestKey());
      case SORTABLE_DOUBLE -> !isNaN(greatestKey());
    };
  }

  private boolean endsStoreKeys() throws IOException {
    SortedNumericDocValues values = values();
    for (int doc : new int[] {0, reader.maxDoc() - 1}) {
      long stored = values.docID() < doc && values.advanceExact(doc) ? values.nextValue() : 0;
      if (field.coding().key(stored) != stored) {
        return false;
      }
    }
    return true;
  }

  private long greatestKey() throws IOException {
    return key(values(), descending ? 0 : reader.maxDoc() - 1);
  }

  /** Many longs stand for NaN. They tie, so they are in no order among themselves. */
  private boolean isNaN(long key) {
    return switch (field.coding()) {
      case LONG, INT -> false;
      case FLOAT_BITS, SORTABLE_FLOAT -> key == NumericField.keyOf(Float.NaN);
      case DOUBLE_BITS, SORTABLE_DOUBLE -> key == NumericField.keyOf(Double.NaN);
    };
  }

  /**
   * For each of the ascending {@code keys}, the doc ID that parts the lower keys from the others.
   */
  int[] boundaries(long[] keys) throws IOException {
    if (ranked == null) {
      return bisect(keys);
    }
    int[] docs = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      docs[i] = ranked.doc(descending ? ranked.rankAfter(keys[i]) : ranked.rank(keys[i]));
    }
    return docs;
  }

  /**
   * Doc values only move forward. So all the bisections advance together: the probes of one level
   * ascend, and share an iterator.
   */
  private int[] bisect(long[] keys) throws IOException {
    int[] low = new int[keys.length];
    int[] high = new int[keys.length];
    Arrays.fill(high, reader.maxDoc());
    for (int width = reader.maxDoc(); width > 0; width >>>= 1) {
      SortedNumericDocValues values = values();
      int probed = -1;
      long key = 0;
      for (int n = 0; n < keys.length; n++) {
        int i = descending ? keys.length - 1 - n : n;
        if (low[i] == high[i]) {
          continue;
        }
        int middle = (low[i] + high[i]) >>> 1;
        if (middle != probed) {
          probed = middle;
          key = key(values, middle);
        }
        if ((key < keys[i]) != descending) {
          low[i] = middle + 1;
        } else {
          high[i] = middle;
        }
      }
    }
    return low;
  }

  private long key(SortedNumericDocValues values, int doc) throws IOException {
    return values.advanceExact(doc) ? field.coding().key(values.nextValue()) : missingKey;
  }

  /** The docs that sort as a key in {@code [min, max]}. Those of {@link #missing} may be there. */
  private DocSpan sortingAs(long min, long max) throws IOException {
    if (min > max) {
      return DocSpan.EMPTY;
    }
    boolean open = max == Long.MAX_VALUE;
    int[] docs = boundaries(new long[] {min, open ? max : max + 1});
    if (open && ranked != null) {
      docs[1] = ranked.doc(descending ? 0 : ranked.size());
    } else if (open) {
      docs[1] = descending ? 0 : reader.maxDoc();
    }
    return descending ? new DocSpan(docs[1], docs[0]) : new DocSpan(docs[0], docs[1]);
  }

  /**
   * A span that holds every doc without a value that lies between two {@link #boundaries}. Its
   * other docs have {@link #missingKey}.
   */
  DocSpan missing() throws IOException {
    return ranked != null || isDense() ? DocSpan.EMPTY : sortingAs(missingKey, missingKey);
  }

  private boolean isDense() {
    return points != null && points.getDocCount() == reader.maxDoc();
  }

  SortedNumericDocValues values() throws IOException {
    return field.values(reader);
  }

  /** The docs that {@code range} matches, or null if they are not known to be a span. */
  public @Nullable DocSpan span(NumericRange range) throws IOException {
    if (range.pointBytes() == NumericRange.DOC_VALUES) {
      return storesKeys() ? withValues(range) : null;
    }
    if (points == null
        || points.getNumDimensions() != 1
        || points.getBytesPerDimension() != range.pointBytes()
        || points.size() != points.getDocCount()
        || points.size() == 0) {
      return null;
    }
    long min = NumericRange.key(points.getMinPackedValue());
    long max = NumericRange.key(points.getMaxPackedValue());
    if (range.max() < min || range.min() > max) {
      return DocSpan.EMPTY;
    } else if (range.min() <= min && range.max() >= max && isDense()) {
      return new DocSpan(0, reader.maxDoc());
    }
    return mirrors(min, max, points.getDocCount()) ? withValues(range) : null;
  }

  private @Nullable DocSpan withValues(NumericRange range) throws IOException {
    DocSpan span = sortingAs(range.min(), range.max());
    if (missingKey < range.min() || missingKey > range.max()) {
      return span;
    }
    DocSpan missing = missing();
    if (missing.isEmpty()) {
      return span;
    }
    if (values().advance(missing.from()) < missing.to()) {
      return null;
    }
    if (missing.from() == span.from()) {
      return new DocSpan(missing.to(), span.to());
    }
    return missing.to() == span.to() ? new DocSpan(span.from(), missing.from()) : null;
  }

  /**
   * Like Lucene's own sorting, we take the points and the doc values of one field to hold the same
   * numbers. Comparing their extremes catches a field that holds them in two units or codings.
   */
  private boolean mirrors(long min, long max, int docs) throws IOException {
    DocSpan all = isDense() ? new DocSpan(0, reader.maxDoc()) : sortingAs(min, max);
    return all.length() >= docs
        && key(values(), all.from()) == (descending ? max : min)
        && key(values(), all.to() - 1) == (descending ? min : max);
  }
}
