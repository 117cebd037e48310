package dev.succinct.solr.page;

import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.plan.PagePlan;
import dev.succinct.solr.request.Obstacles;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import dev.succinct.solr.status.Decision;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DocList;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortSpec;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page or a count in one core, or says why Solr should.
 *
 * <p>Solr visits every match to count them, so a deep page can afford to evaluate the query once.
 * Near the top, Solr's own path and caches are as good, unless the index alone has the answer.
 */
public final class LocalPager {
  /**
   * A decision and, if it is for a fast path, the page.
   *
   * @param matches what the page was taken from, unless it was remembered
   */
  public record Answer(Decision decision, @Nullable DocList page, @Nullable RankedMatches matches) {
    static Answer solr(String reason) {
      return new Answer(Decision.solr(reason), null, null);
    }
  }

  /** The matches and their order, or else why there are none. Nothing is evaluated yet. */
  record Plan(@Nullable RankedMatches matches, Sort sort, String refusal) {
    static Plan solr(String reason) {
      return new Plan(null, Sort.INDEXORDER, reason);
    }
  }

  private final MatchCache cache;
  private final RecentPages recent = new RecentPages();

  public LocalPager(MatchCache cache) {
    this.cache = cache;
  }

  /**
   * Answers the request's {@code start} and {@code rows}.
   *
   * @param window whether they are a shard's window, whose matches an earlier round has found
   */
  public Answer answer(ResponseBuilder rb, boolean window) throws IOException {
    SortSpec spec = rb.getSortSpec();
    boolean deep =
        window || (spec.getCount() > 0 && spec.getOffset() >= Params.minStart(rb.req.getParams()));
    String obstacle = Obstacles.of(rb);
    if (obstacle == null && !deep && rb.isNeedDocSet()) {
      obstacle = "facets or statistics need every match" + belowMinStart();
    }
    if (obstacle != null) {
      return Answer.solr(obstacle);
    }
    RecentPages.Key key = RecentPages.key(rb);
    Answer remembered = key == null ? null : recent.get(key);
    if (remembered != null) {
      return remembered;
    }
    Answer answer =
        spec.getCount() == 0
            ? count(rb)
            : page(rb, plan(rb, deep && (window || !isPrefixOfFilters(rb))));
    if (key != null && answer.page != null) {
      recent.put(key, new Answer(answer.decision, answer.page, null));
    }
    return answer;
  }

  /** Solr reads such a page from the start of its cached filters, and visits no later match. */
  private static boolean isPrefixOfFilters(ResponseBuilder rb) {
    SolrIndexSearcher searcher = rb.req.getSearcher();
    return rb.getSortSpec().getSort() == null
        && (rb.getQuery() instanceof MatchAllDocsQuery
            || rb.req.getCore().getSolrConfig().useFilterForSortedQuery)
        && searcher.getFilterCache() != null;
  }

  private Answer count(ResponseBuilder rb) throws IOException {
    RankedMatches matches = new RequestQuery(rb).planOnIndex(cache);
    if (matches == null) {
      return Answer.solr("the query is more than terms and numeric ranges");
    }
    Route route = matches.route();
    if (route.path() == Path.ORDINARY && matches.sampleRoute().path() == Path.POSTINGS) {
      route = matches.evaluate().route();
    }
    if (route.path() == Path.ORDINARY || RequestQuery.mayOverrun(route)) {
      return Answer.solr(route.path() == Path.ORDINARY ? route.reason() : withLimit(route));
    }
    return found(rb, route, new int[0], matches.count(), matches);
  }

  private static Answer page(ResponseBuilder rb, Plan plan) throws IOException {
    RankedMatches matches = plan.matches;
    if (matches == null) {
      return Answer.solr(plan.refusal);
    }
    int start = rb.getSortSpec().getOffset();
    int rows = rb.getSortSpec().getCount();
    TopFieldDocs hits = matches.evaluate().page(plan.sort, start, rows);
    int[] docs = Arrays.stream(hits.scoreDocs).mapToInt(hit -> hit.doc).toArray();
    Route route = matches.route(plan.sort, start, rows);
    return found(rb, route, docs, RenamedGetters.value(hits.totalHits), matches);
  }

  private static Answer found(
      ResponseBuilder rb, Route route, int[] docs, long count, RankedMatches matches) {
    int start = rb.getSortSpec().getOffset();
    DocList page = new PageSlice(start, docs, count, Obstacles.wantsScores(rb));
    return new Answer(Decision.of(route), page, matches);
  }

  /** Plans the page of a request that has no {@link Obstacles}. */
  Plan plan(ResponseBuilder rb, boolean deep) throws IOException {
    Sort sort = rb.getSortSpec().getSort();
    // Equal scores leave the docs in their own order.
    if (sort == null && QueryUtils.isConstantScoreQuery(rb.getQuery())) {
      sort = Sort.INDEXORDER;
    } else if (sort == null || sort.needsScores()) {
      return Plan.solr("the order depends on scores");
    }
    String obstacle = PagePlan.obstacle(rb.req.getSearcher(), sort);
    if (obstacle != null) {
      return Plan.solr(obstacle);
    }
    RequestQuery query = new RequestQuery(rb);
    RankedMatches matches = deep ? query.plan(cache) : query.planOnIndex(cache);
    Route route = matches == null ? null : matches.route(sort);
    if (!deep && (route == null || route.path() != Path.POSTINGS)) {
      String why =
          route == null ? "the query is more than terms and numeric ranges" : route.reason();
      return Plan.solr(
          isPrefixOfFilters(rb) ? "the page is a prefix of cached filters" : why + belowMinStart());
    } else if (route != null && RequestQuery.mayOverrun(route)) {
      return Plan.solr(withLimit(route));
    }
    return new Plan(matches, sort, "");
  }

  private static String withLimit(Route route) {
    return route.reason() + ", and the request has a limit such as timeAllowed";
  }

  private static String belowMinStart() {
    return ", and start is below " + Params.MIN_START;
  }
}
