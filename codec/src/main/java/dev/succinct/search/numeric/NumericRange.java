package dev.succinct.search.numeric;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSortSortedNumericDocValuesRangeQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * A query for the keys {@code [min, max]} of a field.
 *
 * @param pointBytes the width of the points that it searches, or {@link #DOC_VALUES}
 */
public record NumericRange(long min, long max, int pointBytes) {
  public static final int DOC_VALUES = 0;

  private static final Class<?> DOC_VALUES_QUERY =
      NumericDocValuesField.newSlowRangeQuery("", 0, 0).getClass();
  private static final Pattern BOUNDS = Pattern.compile("\\[(-?\\d+) TO (-?\\d+)]");

  /** The range that {@code query} is on {@code field}, or null if it is anything else. */
  public static @Nullable NumericRange of(Query query, String field) {
    if (query instanceof IndexSortSortedNumericDocValuesRangeQuery sorted) {
      return of(sorted.getFallbackQuery(), field);
    }
    if (query instanceof IndexOrDocValuesQuery either) {
      return of(either.getIndexQuery(), field);
    }
    if (query instanceof PointRangeQuery points) {
      int bytes = points.getBytesPerDim();
      boolean numeric = points.getNumDims() == 1 && (bytes == Integer.BYTES || bytes == Long.BYTES);
      return numeric && points.getField().equals(field)
          ? new NumericRange(key(points.getLowerPoint()), key(points.getUpperPoint()), bytes)
          : null;
    }
    return DOC_VALUES_QUERY.isInstance(query) ? ofDocValues(query, field) : null;
  }

  /** Lucene 9 shows these bounds only as text. Rebuilding the query proves they were read right. */
  private static @Nullable NumericRange ofDocValues(Query query, String field) {
    Matcher bounds = BOUNDS.matcher(query.toString(field));
    if (!bounds.matches()) {
      return null;
    }
    long min = Long.parseLong(bounds.group(1));
    long max = Long.parseLong(bounds.group(2));
    return query.equals(NumericDocValuesField.newSlowRangeQuery(field, min, max))
        ? new NumericRange(min, max, DOC_VALUES)
        : null;
  }

  /** The key of a point of 4 or 8 bytes. */
  public static long key(byte[] point) {
    return point.length == Integer.BYTES
        ? NumericUtils.sortableBytesToInt(point, 0)
        : NumericUtils.sortableBytesToLong(point, 0);
  }
}
