package dev.succinct.search.numeric;

import dev.succinct.search.order.SegmentOrder;
import dev.succinct.search.sets.DocSpan;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * The number that a segment is sorted by first, when no doc has several. A range of keys is then a
 * span of docs. A doc without a value sits among the docs whose key is {@link #missingKey}.
 */
public final class SortColumn {
  public final NumericField field;
  public final long missingKey;
  private final LeafReader reader;
  private final boolean descending;
  private final @Nullable PointValues points;

  private SortColumn(
      LeafReader reader, NumericField field, SortField sort, @Nullable PointValues points) {
    this.reader = reader;
    this.field = field;
    this.descending = sort.getReverse();
    this.missingKey = keyOf(sort.getMissingValue());
    this.points = points;
  }

  public static @Nullable SortColumn of(LeafReader reader) throws IOException {
    SortField[] order = SegmentOrder.indexSort(reader);
    NumericField field = order.length == 0 ? null : NumericField.of(order[0]);
    if (field == null || !field.isReadable(reader)) {
      return null;
    }
    PointValues points = reader.getPointValues(field.name());
    // A wrapped reader may hide that its values are single. The points still tell.
    boolean single =
        DocValues.unwrapSingleton(field.values(reader)) != null
            || (points != null && points.size() == points.getDocCount());
    return single ? new SortColumn(reader, field, order[0], points) : null;
  }

  private static long keyOf(@Nullable Object missingValue) {
    if (missingValue instanceof Float value) {
      return NumericUtils.floatToSortableInt(value);
    }
    if (missingValue instanceof Double value) {
      return NumericUtils.doubleToSortableLong(value);
    }
    return missingValue instanceof Number value ? value.longValue() : 0;
  }

  /**
   * For each of the ascending {@code keys}, the doc ID that parts the lower keys from the others.
   *
   * <p>Doc values only move forward. So all the bisections advance together: the probes of one
   * level ascend, and share an iterator.
   */
  public int[] boundaries(long[] keys) throws IOException {
    int[] low = new int[keys.length];
    int[] high = new int[keys.length];
    Arrays.fill(high, reader.maxDoc());
    for (int width = reader.maxDoc(); width > 0; width >>>= 1) {
      SortedNumericDocValues values = field.values(reader);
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
    return values.advanceExact(doc) ? field.key(values.nextValue()) : missingKey;
  }

  /** The docs that sort as a key in {@code [min, max]}, with or without a value. */
  private DocSpan sortingAs(long min, long max) throws IOException {
    if (min > max) {
      return new DocSpan(0, 0);
    }
    boolean open = max == Long.MAX_VALUE;
    int[] docs = boundaries(new long[] {min, open ? max : max + 1});
    return descending
        ? new DocSpan(open ? 0 : docs[1], docs[0])
        : new DocSpan(docs[0], open ? reader.maxDoc() : docs[1]);
  }

  /** A span that holds every doc without a value. Its other docs have {@link #missingKey}. */
  public DocSpan missing() throws IOException {
    return points != null && points.getDocCount() == reader.maxDoc()
        ? new DocSpan(0, 0)
        : sortingAs(missingKey, missingKey);
  }

  public SortedNumericDocValues values() throws IOException {
    return field.values(reader);
  }

  /** The docs that {@code range} matches, or null if they are not known to be a span. */
  public @Nullable DocSpan span(NumericRange range) throws IOException {
    boolean sameKeys =
        range.pointBytes() == NumericRange.DOC_VALUES
            ? field.coding() == NumericField.Coding.SORTABLE
            : pointsMirrorValues(range.pointBytes());
    if (!sameKeys) {
      return null;
    }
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
  private boolean pointsMirrorValues(int bytes) throws IOException {
    if (points == null
        || points.getNumDimensions() != 1
        || points.getBytesPerDimension() != bytes
        || points.size() != points.getDocCount()
        || points.size() == 0) {
      return false;
    }
    long min = NumericRange.key(points.getMinPackedValue());
    long max = NumericRange.key(points.getMaxPackedValue());
    DocSpan all = sortingAs(min, max);
    return all.to() - all.from() >= points.getDocCount()
        && key(values(), all.from()) == (descending ? max : min)
        && key(values(), all.to() - 1) == (descending ? min : max);
  }
}
