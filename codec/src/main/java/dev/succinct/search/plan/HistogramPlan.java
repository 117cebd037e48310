package dev.succinct.search.plan;

import dev.succinct.search.Route;
import dev.succinct.search.numeric.Histogram;
import dev.succinct.search.numeric.NumericField;
import dev.succinct.search.numeric.SortColumn;
import dev.succinct.search.order.Sorts;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.SortField;
import org.jspecify.annotations.Nullable;

/** Chooses, for each segment, between two ranks for a bucket and a value for each match. */
public final class HistogramPlan {
  private final QueryPlan plan;
  private final SortField sort;
  private final NumericField field;

  /** Refuses a field that some segment does not store as the numbers that it names. */
  public HistogramPlan(QueryPlan plan, SortField sort) {
    this.plan = plan;
    this.sort = sort;
    NumericField numbers = NumericField.of(sort);
    if (numbers == null) {
      throw new IllegalArgumentException("field must have numeric doc values, got " + sort);
    }
    for (LeafReaderContext context : plan.searcher.getLeafContexts()) {
      String misfit = numbers.misfit(context.reader());
      if (misfit != null) {
        throw new IllegalArgumentException("field " + misfit + ", got " + numbers.name());
      }
    }
    field = numbers;
  }

  private @Nullable SortColumn column(LeafReader reader) throws IOException {
    SortColumn column = Sorts.isPlain(sort) ? SortColumn.of(reader, field.name()) : null;
    return column != null && column.hasKeysOf(field) ? column : null;
  }

  public Route route() throws IOException {
    for (SegmentPlan segment : plan.segments()) {
      if (column(segment.context.reader()) == null) {
        return Routes.ordinary(
            "segment "
                + segment.context.ord
                + " is not sorted by a single value of "
                + field.name());
      }
    }
    return plan.setRoute();
  }

  public long[] counts(long[] edges) throws IOException {
    Histogram histogram = new Histogram(edges, plan.deadline);
    for (LiveMatches matches : plan.matches()) {
      if (matches.size() == 0) {
        continue;
      }
      SortColumn column = column(matches.context.reader());
      if (column != null) {
        histogram.addByRank(matches, column);
      } else if (Sorts.isPlain(sort)) {
        histogram.addByScan(matches, field);
      } else {
        histogram.addByComparator(matches, field, sort.rewrite(plan.searcher));
      }
    }
    return histogram.counts();
  }
}
