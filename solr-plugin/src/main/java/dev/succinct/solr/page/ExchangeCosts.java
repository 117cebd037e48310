package dev.succinct.solr.page;

import dev.succinct.search.MatchCache;
import dev.succinct.search.RankedMatches;
import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;
import dev.succinct.search.plan.PagePlan;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Whether an exchange of ranks costs less than the IDs that it saves. Each round asks for the
 * matches again, and under a sort that the index lacks, each round reads them all. A request that
 * sets {@code succinct.minStart} has judged this for itself.
 */
final class ExchangeCosts {
  /** Sending and merging one ID costs about as much as three rounds of selection over so many. */
  private static final int DOCS_PER_ID = 32;

  private static final MatchCache NO_CACHE = new MatchCache(0);

  private ExchangeCosts() {}

  /** Why the page at {@code start} would not gain, judging by this core's index; or null. */
  static @Nullable String obstacle(ResponseBuilder rb, int start) {
    try {
      return judge(rb, start);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery.
  private static @Nullable String judge(ResponseBuilder rb, int start) throws IOException {
    SolrIndexSearcher searcher = rb.req.getSearcher();
    Sort sort = rb.getSortSpec().getSort();
    String obstacle = sort == null ? null : PagePlan.obstacle(searcher, sort);
    if (obstacle != null || isUsersChoice(rb)) {
      return obstacle;
    } else if (!new RequestQuery(rb).isCacheable()) {
      return "with cache=false, each round would run the query again";
    } else if (sort == null || start >= searcher.numDocs() / DOCS_PER_ID) {
      return null;
    }
    Route route = RankedMatches.of(searcher, new MatchAllDocsQuery(), NO_CACHE).route(sort);
    return route.path() == Path.POSTINGS
        ? null
        : "start is too low to pay for rounds of selection, since the index is in another order";
  }

  /** On a shard: why its matches would have to be found anew in each round, or null. */
  static @Nullable String obstacle(ResponseBuilder rb, RankedMatches matches) {
    Route route = matches.sampleRoute();
    return route.path() != Path.ORDINARY || isUsersChoice(rb)
        ? null
        : route.reason() + ", so each round would run the query again";
  }

  private static boolean isUsersChoice(ResponseBuilder rb) {
    return rb.req.getParams().get(Params.MIN_START) != null;
  }
}
