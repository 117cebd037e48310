package dev.succinct.search.plan;

import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.cache.Readers;
import dev.succinct.search.cache.Searchers;
import dev.succinct.search.cache.SetStore;
import dev.succinct.search.numeric.NumericRange;
import dev.succinct.search.numeric.SortColumn;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * One query on one searcher, split into a window and a filter. The window is its ranges on the
 * index-sort field, which come to a span of docs in each segment. The filter is all the rest.
 */
public final class QueryPlan {
  final IndexSearcher searcher;
  final @Nullable SetStore store;
  final Deadline deadline;

  /** The whole query, rewritten. */
  final Filter whole;

  /** How often the cache has lately seen the whole query, and its filter in any window. */
  final int uses;

  final int filterUses;

  private final Conjunction parts;
  private final Map<Query, NumericRange> ranges = new HashMap<>();
  private final String sortField;
  private final Filter filter;
  private final int[] hashes;
  private boolean recorded;
  private @Nullable List<SegmentPlan> segments;

  /** Rewrites the query and looks at no segment yet. Without a {@code store} nothing is cached. */
  public QueryPlan(IndexSearcher searcher, Query query, @Nullable SetStore store, Deadline deadline)
      throws IOException {
    this.searcher = searcher;
    this.store = store;
    this.deadline = deadline;
    Query rewritten = searcher.rewrite(new ConstantScoreQuery(query));
    whole =
        new Filter(searcher, rewritten instanceof ConstantScoreQuery c ? c.getQuery() : rewritten);
    parts = Conjunction.of(rewritten);
    sortField = Searchers.makesOwnWeights(searcher) ? "" : sortField(searcher);
    List<Query> others = new ArrayList<>();
    for (Query clause : parts.required()) {
      NumericRange range = sortField.isEmpty() ? null : NumericRange.of(clause, sortField);
      if (range == null) {
        others.add(clause);
      } else {
        ranges.put(clause, range);
      }
    }
    filter = filterOf(others);
    hashes = store == null || filter.traits.obstacle() != null ? new int[0] : hashes();
    uses = store == null || hashes.length == 0 ? 0 : store.history.uses(hashes[0]);
    filterUses = store == null || hashes.length == 0 ? 0 : store.history.uses(hashes[1]);
  }

  private Filter filterOf(List<Query> required) {
    Query rest = parts.toQuery(required);
    return rest.equals(whole.query) ? whole : new Filter(searcher, rest);
  }

  private static String sortField(IndexSearcher searcher) {
    for (LeafReaderContext context : searcher.getLeafContexts()) {
      Sort sort = RenamedGetters.sort(context.reader().getMetaData());
      if (sort != null && sort.getSort()[0].getField() != null) {
        return sort.getSort()[0].getField();
      }
    }
    return "";
  }

  /** Sets are filed under an unknown wrapper itself, so a query recurs only on that wrapper. */
  private int[] hashes() {
    int view = 0;
    for (LeafReaderContext context : searcher.getLeafContexts()) {
      if (view == 0 && !Readers.isFaithful(context.reader())) {
        view = System.identityHashCode(context.reader());
      }
    }
    int rest = filter.query.hashCode() + view;
    return new int[] {ranges.isEmpty() ? rest : 31 * rest + ranges.keySet().hashCode(), rest};
  }

  /** The query as it was rewritten, which matches the same and has no scores. */
  public Query rewritten() {
    return whole.query;
  }

  /** Notes that the query is being answered, once for this plan. */
  public void recordUse() {
    if (!recorded && store != null && hashes.length > 0) {
      store.history.record(hashes[0]);
      if (hashes[1] != hashes[0]) {
        store.history.record(hashes[1]);
      }
    }
    recorded = true;
  }

  /** The plans of the segments that have live docs. */
  List<SegmentPlan> segments() throws IOException {
    if (segments == null) {
      List<SegmentPlan> plans = new ArrayList<>();
      Map<List<Query>, Filter> filters = new HashMap<>();
      for (LeafReaderContext context : searcher.getLeafContexts()) {
        if (context.reader().numDocs() > 0) {
          plans.add(plan(context, filters));
        }
      }
      segments = plans;
    }
    return segments;
  }

  private SegmentPlan plan(LeafReaderContext context, Map<List<Query>, Filter> filters)
      throws IOException {
    DocSpan span = new DocSpan(0, context.reader().maxDoc());
    if (ranges.isEmpty()) {
      return new SegmentPlan(this, context, span, filter);
    }
    SortColumn column = SortColumn.of(context.reader(), sortField);
    List<Query> rest = new ArrayList<>();
    boolean allSpans = true;
    for (Query clause : parts.required()) {
      NumericRange range = ranges.get(clause);
      DocSpan docs = column == null || range == null ? null : column.span(range);
      if (docs == null) {
        rest.add(clause);
        allSpans &= range == null;
      } else {
        span = span.intersect(docs);
      }
    }
    return new SegmentPlan(
        this, context, span, allSpans ? filter : filters.computeIfAbsent(rest, this::filterOf));
  }

  /** The route of {@link #count}. */
  public Route countRoute() throws IOException {
    Route route = Routes.DIRECT;
    for (SegmentPlan plan : segments()) {
      route = Routes.slower(route, plan.countRoute());
    }
    return route;
  }

  /** The route of {@link #matches}. */
  public Route setRoute() throws IOException {
    Route route = Routes.DIRECT;
    for (SegmentPlan plan : segments()) {
      route = Routes.slower(route, plan.setRoute());
    }
    return route;
  }

  /** Whether Lucene's own count is as good. It looks at no segment if it can tell without. */
  public boolean leavesCountToLucene() throws IOException {
    if (!filter.isFormula && filterUses == 0) {
      return true;
    }
    if (whole.query.getClass() == TermQuery.class && !searcher.getIndexReader().hasDeletions()) {
      return true;
    }
    for (SegmentPlan plan : segments()) {
      if (!plan.isEmpty() && plan.countRoute().path() != Path.ORDINARY) {
        return false;
      }
    }
    return segments().stream().anyMatch(plan -> !plan.isEmpty());
  }

  /** The number of matches. */
  public int count() throws IOException {
    recordUse();
    List<Callable<Integer>> scoring = new ArrayList<>();
    int count = 0;
    for (SegmentPlan plan : segments()) {
      if (plan.prepareCount()) {
        scoring.add(plan::count);
      } else {
        count += plan.count();
      }
    }
    for (int part : run(scoring)) {
      count += part;
    }
    return count;
  }

  /** Each segment's matches, as a set. */
  public List<LiveMatches> matches() throws IOException {
    recordUse();
    List<Callable<LiveMatches>> scoring = new ArrayList<>();
    for (SegmentPlan plan : segments()) {
      if (plan.prepareMatches()) {
        scoring.add(plan::matches);
      }
    }
    run(scoring);
    List<LiveMatches> matches = new ArrayList<>();
    for (SegmentPlan plan : segments()) {
      matches.add(plan.matches());
    }
    return matches;
  }

  /** The number of {@link #matches}. */
  public int size() throws IOException {
    return matches().stream().mapToInt(LiveMatches::size).sum();
  }

  /** Work that runs Lucene's scorers goes to the searcher's executor, as Lucene's own would. */
  private <T> List<T> run(List<Callable<T>> tasks) throws IOException {
    return tasks.isEmpty() ? List.of() : searcher.getTaskExecutor().invokeAll(tasks);
  }
}
