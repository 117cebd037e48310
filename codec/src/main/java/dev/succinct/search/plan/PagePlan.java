package dev.succinct.search.plan;

import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.order.SegmentOrder;
import dev.succinct.search.order.SortValues;
import dev.succinct.search.order.SortedMerge;
import dev.succinct.search.order.SortedRun;
import dev.succinct.search.order.Sorts;
import dev.succinct.search.order.TopHits;
import dev.succinct.search.select.Selection;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to find the hits of some ranks under a sort without scores. The peer to beat is
 * Lucene's heap at its best: when it stops early, or skips by the sort field's points.
 */
public final class PagePlan {
  /** Nanoseconds that sets may cost, beyond a count: at all, and for each hit of Lucene's heap. */
  private static final long FREE = 20_000;

  private static final long SAVED_PER_HIT = 50;

  /** Selection reads every match. It pays from one hit in the heap for so many matches. */
  private static final int MATCHES_PER_HIT = 64;

  private static final int MATCHES_PER_HIT_IF_SKIPPING = 16;

  /** A smaller heap is cheaper than a sample, and a larger one takes too much memory. */
  private static final int MIN_HEAP = 128;

  private static final int MAX_HEAP = 100_000;

  /** A row costs several look-ups by rank, so many rows are better read in one pass. */
  private static final int FEW_ROWS = 64;

  private enum Method {
    /** Lucene runs the query into its heap. */
    LUCENE,
    /** Lucene's heap takes the matches from their sets. */
    HEAP,
    MERGE,
    SELECTION
  }

  private final QueryPlan plan;
  private final IndexSearcher searcher;
  private final Sort sort;
  private final @Nullable String obstacle;

  /** For each of the plan's segments its order, if all are known. */
  private final List<SegmentOrder> orders = new ArrayList<>();

  private @Nullable String unordered;

  public PagePlan(QueryPlan plan, Sort sort) throws IOException {
    this.plan = plan;
    this.searcher = plan.searcher;
    this.sort = sort;
    obstacle = obstacle(searcher, sort);
    unordered = obstacle;
    for (int i = 0; unordered == null && i < plan.segments().size(); i++) {
      LeafReaderContext context = plan.segments().get(i).context;
      SegmentOrder order = SegmentOrder.of(context, sort);
      if (order == null) {
        unordered = notInOrder(context, sort);
      } else {
        orders.add(order);
      }
    }
  }

  private static String notInOrder(LeafReaderContext context, Sort sort) {
    return "segment " + context.ord + " is not in the order " + sort;
  }

  /** Why only Lucene's heap can follow {@code sort}, or null. */
  public static @Nullable String obstacle(IndexSearcher searcher, Sort sort) throws IOException {
    for (LeafReaderContext context : searcher.getLeafContexts()) {
      LeafReader reader = context.reader();
      for (SortField field : sort.getSort()) {
        if (!Sorts.isPlain(field)) {
          return notInOrder(context, sort);
        } else if (!Sorts.fits(reader, field)) {
          return "segment " + context.ord + " does not store " + field + " as its type says";
        }
      }
      // Its hits are then not the true ones, and ours must be the same.
      if (Sorts.misleadsLucene(reader, sort)) {
        return "segment " + context.ord + " does not show its docs in the order of its index sort";
      }
    }
    return null;
  }

  /** Whether the segments are in the sort's order, or in the opposite one. */
  public boolean isOrdered() {
    return unordered == null;
  }

  /** The route of a deep page of a few rows. */
  public Route route() throws IOException {
    if (unordered == null) {
      return plan.setRoute();
    }
    return obstacle != null
        ? Routes.ordinary(obstacle)
        : Routes.ordinary(unordered + ", so a deep page is found by selection");
  }

  /** The route of that page. */
  public Route route(int start, int rows) throws IOException {
    if (rows == 0) {
      return plan.countRoute();
    }
    return switch (choose(start, rows)) {
      case MERGE -> plan.setRoute();
      case SELECTION -> Routes.SELECTION;
      case HEAP -> Routes.ordinary("a heap is the cheapest way to a page that starts so early");
      case LUCENE ->
          Routes.ordinary(
              obstacle != null ? obstacle : "a set would cost more than it saves on this page");
    };
  }

  private Method choose(int start, int rows) throws IOException {
    if (obstacle != null || !areSetsWorthIt((long) start + rows)) {
      return Method.LUCENE;
    }
    long size = plan.size();
    long end = Math.min((long) start + rows, size);
    long found = Math.max(0, end - start);
    if (isOrdered()) {
      if (found <= FEW_ROWS) {
        return Method.MERGE;
      } else if (isReversed()) {
        return 32 * found <= size ? Method.MERGE : Method.SELECTION;
      }
      return 4 * found <= end ? Method.MERGE : Method.HEAP;
    }
    int perHit = canSkip() ? MATCHES_PER_HIT_IF_SKIPPING : MATCHES_PER_HIT;
    boolean deep = end >= MAX_HEAP || (end >= MIN_HEAP && end * perHit >= size);
    return found == 0 || (deep && 2 * found <= end) ? Method.SELECTION : Method.HEAP;
  }

  /** Against the grain of the index, every match enters Lucene's heap. */
  private boolean isReversed() {
    return isOrdered()
        && orders.stream().anyMatch(order -> order.direction() != SegmentOrder.Direction.SAME);
  }

  private boolean canSkip() {
    return searcher.getLeafContexts().stream().anyMatch(c -> Sorts.canSkip(c.reader(), sort));
  }

  private boolean areSetsWorthIt(long end) throws IOException {
    if (isReversed() || end >= MAX_HEAP) {
      return true;
    }
    long budget = FREE + SAVED_PER_HIT * end;
    for (SegmentPlan segment : plan.segments()) {
      budget -= segment.extraCostOfSet();
    }
    return budget >= 0;
  }

  /** The matches of ranks {@code [start, start + rows)}, with their total. */
  public TopFieldDocs page(int start, int rows) throws IOException {
    plan.recordUse();
    TopHits heap = new TopHits(searcher, sort, plan.deadline);
    Method method = rows == 0 ? Method.LUCENE : choose(start, rows);
    if (method == Method.LUCENE) {
      boolean onePass = false;
      for (int i = 0; rows > 0 && !onePass && i < plan.segments().size(); i++) {
        onePass = plan.segments().get(i).countVisitsMatches();
      }
      return heap.page(plan.rewritten(), start, rows, onePass && !canSkip(), plan::count);
    }
    int size = plan.size();
    int[] ranks = new int[Math.max(0, Math.min(rows, size - start))];
    Arrays.setAll(ranks, i -> start + i);
    return heap.withTotal(at(method, ranks), size);
  }

  /** The matches of the ascending {@code ranks}, which must exist. The sort has no obstacle. */
  public FieldDoc[] at(int[] ranks) throws IOException {
    return at(isOrdered() ? Method.MERGE : Method.SELECTION, ranks);
  }

  private FieldDoc[] at(Method method, int[] ranks) throws IOException {
    List<LiveMatches> matches = plan.matches();
    if (ranks.length == 0) {
      return new FieldDoc[0];
    } else if (method == Method.MERGE) {
      return new SortedMerge(runs(matches)).at(ranks);
    } else if (method == Method.SELECTION) {
      return new Selection(sort, searcher.getTaskExecutor(), plan.deadline).at(matches, ranks);
    }
    Query query =
        plan.setRoute().path() == Path.POSTINGS
            ? plan.rewritten()
            : new SetQuery(matches, searcher.getLeafContexts().size());
    return new TopHits(searcher, sort, plan.deadline).at(query, ranks);
  }

  private List<SortedRun> runs(List<LiveMatches> matches) {
    List<SortedRun> runs = new ArrayList<>();
    for (int i = 0; i < matches.size(); i++) {
      runs.addAll(SortedRun.of(matches.get(i), sort, orders.get(i)));
    }
    return runs;
  }

  /** How many matches compare to {@code values} as less than {@code limit}. */
  public int countBelow(Object[] values, int limit) throws IOException {
    int count = 0;
    if (isOrdered()) {
      for (SortedRun run : runs(plan.matches())) {
        count += run.countBelow(values, limit);
      }
      return count;
    }
    Sort rewritten = sort.rewrite(searcher);
    for (LiveMatches matches : plan.matches()) {
      SortValues reader = new SortValues(matches.context, rewritten);
      LiveMatches.Cursor cursor = matches.cursor();
      for (int n = cursor.next(); n > 0 && !plan.deadline.hasPassed(); n = cursor.next()) {
        for (int i = 0; i < n; i++) {
          count += reader.compare(reader.read(cursor.docs[i]).fields, values) < limit ? 1 : 0;
        }
      }
    }
    return count;
  }
}
