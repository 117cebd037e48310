package dev.succinct.search.numeric;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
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

  /** Classes are taken exactly, since another subclass may match other docs. */
  private static final Set<Class<?>> POINT_QUERIES =
      Set.of(
          IntPoint.newExactQuery("", 0).getClass(),
          LongPoint.newExactQuery("", 0).getClass(),
          FloatPoint.newExactQuery("", 0).getClass(),
          DoublePoint.newExactQuery("", 0).getClass());

  private static final Pattern BOUNDS = Pattern.compile("\\[(-?\\d+) TO (-?\\d+)]");

  /** The range that {@code query} is on {@code field}, or null if it is anything else. */
  public static @Nullable NumericRange of(Query query, String field) {
    if (query.getClass() == IndexSortSortedNumericDocValuesRangeQuery.class) {
      Query fallback = ((IndexSortSortedNumericDocValuesRangeQuery) query).getFallbackQuery();
      NumericRange range = of(fallback, field);
      // Its own bounds are hidden, and it searches a sorted segment by those.
      boolean agree =
          range != null
              && query.equals(
                  new IndexSortSortedNumericDocValuesRangeQuery(
                      field, range.min, range.max, fallback));
      return agree ? range : null;
    }
    if (query.getClass() == IndexOrDocValuesQuery.class) {
      return of(((IndexOrDocValuesQuery) query).getIndexQuery(), field);
    }
    if (POINT_QUERIES.contains(query.getClass()) && query instanceof PointRangeQuery points) {
      int bytes = points.getBytesPerDim();
      boolean numeric = points.getNumDims() == 1 && (bytes == Integer.BYTES || bytes == Long.BYTES);
      return numeric && points.getField().equals(field)
          ? new NumericRange(key(points.getLowerPoint()), key(points.getUpperPoint()), bytes)
          : null;
    }
    return query.getClass() == DOC_VALUES_QUERY ? ofDocValues(query, field) : null;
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
