package dev.succinct.solr.page;

import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import dev.succinct.solr.request.Obstacles;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import dev.succinct.solr.status.Decision;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DocList;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SortSpec;
import org.jspecify.annotations.Nullable;

/** Finds a page or a count in one core by rank and select, or says why Solr should. */
public final class LocalPager {
  private static final int REMEMBERED_PAGES = 512;

  /** A decision and, if it is for a fast path, the page. */
  public record Answer(Decision decision, @Nullable DocList page) {}

  /** A decision and, if it is for a fast path, the matches to take it with. */
  public record Plan(Decision decision, @Nullable RankedMatches matches, Sort sort) {
    static Plan solr(String reason) {
      return new Plan(Decision.solr(reason), null, Sort.INDEXORDER);
    }
  }

  private record Key(Object readerId, QueryResultKey query, int start, int rows, boolean scored) {}

  private final MatchCache cache;

  /** Stands in for the queryResultCache, which only Solr's own path can reach. */
  private final Map<Key, Answer> firstPages =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Key, Answer> eldest) {
              return size() > REMEMBERED_PAGES;
            }
          });

  public LocalPager(MatchCache cache) {
    this.cache = cache;
  }

  /**
   * Answers the request's {@code start} and {@code rows}.
   *
   * @param deep whether the page is worth evaluating and caching a query that the postings do not
   *     answer. Near the top, Solr's own path and caches serve such a query as well.
   */
  public Answer answer(ResponseBuilder rb, boolean deep) throws IOException {
    String obstacle = Obstacles.of(rb);
    if (obstacle == null && !deep && rb.isNeedDocSet()) {
      obstacle = "facets or statistics need every match" + belowMinStart();
    }
    if (obstacle != null) {
      return new Answer(Decision.solr(obstacle), null);
    }
    Key key = deep ? null : key(rb);
    Answer remembered = key == null ? null : firstPages.get(key);
    if (remembered != null) {
      return remembered;
    }
    SortSpec spec = rb.getSortSpec();
    Plan plan = plan(rb, spec.getCount() > 0, deep);
    if (plan.matches == null) {
      return new Answer(plan.decision, null);
    }
    int[] docs = {};
    long count;
    if (spec.getCount() == 0) {
      count = plan.matches.count();
    } else {
      TopFieldDocs hits = plan.matches.page(plan.sort, spec.getOffset(), spec.getCount());
      docs = Arrays.stream(hits.scoreDocs).mapToInt(hit -> hit.doc).toArray();
      count = RenamedGetters.value(hits.totalHits);
    }
    DocList page = new PageSlice(spec.getOffset(), docs, count, Obstacles.wantsScores(rb));
    Answer answer = new Answer(plan.decision, page);
    if (key != null) {
      firstPages.put(key, answer);
    }
    return answer;
  }

  /** Plans a request that has no {@link Obstacles}, for its order too if {@code ordered}. */
  public Plan plan(ResponseBuilder rb, boolean ordered, boolean deep) throws IOException {
    Sort sort = rb.getSortSpec().getSort();
    // Equal scores leave the docs in their own order.
    if (!ordered || (sort == null && QueryUtils.isConstantScoreQuery(rb.getQuery()))) {
      sort = Sort.INDEXORDER;
    } else if (sort == null || sort.needsScores()) {
      return Plan.solr("the order depends on scores");
    }
    RequestQuery query = new RequestQuery(rb);
    if (!deep && !query.isLocalToSegments()) {
      return Plan.solr("the query is more than terms and numeric ranges" + belowMinStart());
    }
    RankedMatches matches = query.plan(cache);
    if (matches == null) {
      return Plan.solr("q and fq together have too many clauses");
    }
    Route route = matches.route(sort);
    if (route.path() == Route.Path.ORDINARY) {
      return Plan.solr(route.reason());
    } else if (route.path() != Route.Path.POSTINGS && !deep) {
      return Plan.solr(route.reason() + belowMinStart());
    } else if (RequestQuery.mayOverrun(route)) {
      return Plan.solr(route.reason() + ", and the request has a limit such as timeAllowed");
    }
    return new Plan(Decision.of(route), matches, sort);
  }

  private static String belowMinStart() {
    return ", and start is below " + Params.MIN_START;
  }

  /** Null for a page that the queryResultCache would not hold either. */
  private static @Nullable Key key(ResponseBuilder rb) {
    SolrConfig config = rb.req.getCore().getSolrConfig();
    SortSpec spec = rb.getSortSpec();
    if (config.queryResultCacheConfig == null
        || (long) spec.getOffset() + spec.getCount() > config.queryResultMaxDocsCached
        || !new RequestQuery(rb).isCacheable()) {
      return null;
    }
    return new Key(
        rb.req.getSearcher().getTopReaderContext().id(),
        new QueryResultKey(rb.getQuery(), rb.getFilters(), spec.getSort(), 0),
        spec.getOffset(),
        spec.getCount(),
        Obstacles.wantsScores(rb));
  }
}
