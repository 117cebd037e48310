package dev.succinct.solr.page;

import dev.succinct.solr.request.Obstacles;
import dev.succinct.solr.request.Params;
import dev.succinct.solr.request.RequestQuery;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.SortSpec;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the queryResultCache, which only Solr's own path can reach. It holds the latest
 * searcher's pages, and only small ones of short requests.
 */
final class RecentPages {
  private static final int MAX_PAGES = 512;
  private static final int MAX_ROWS = 1000;
  private static final int MAX_CHARACTERS = 2000;

  record Key(long searcher, QueryResultKey query, int start, int rows, boolean scored) {}

  private final Map<Key, LocalPager.Answer> pages = new LinkedHashMap<>(16, 0.75f, true);
  private long searcher;

  /** Null for a page that the queryResultCache would not hold either. */
  static @Nullable Key key(ResponseBuilder rb) {
    SolrConfig config = rb.req.getCore().getSolrConfig();
    SortSpec spec = rb.getSortSpec();
    if (config.queryResultCacheConfig == null
        || (long) spec.getOffset() + spec.getCount() > config.queryResultMaxDocsCached
        || spec.getCount() > MAX_ROWS
        || Params.length(rb.req.getParams()) > MAX_CHARACTERS
        || !new RequestQuery(rb).isCacheable()) {
      return null;
    }
    return new Key(
        rb.req.getSearcher().getOpenNanoTime(),
        new QueryResultKey(rb.getQuery(), rb.getFilters(), spec.getSort(), 0),
        spec.getOffset(),
        spec.getCount(),
        Obstacles.wantsScores(rb));
  }

  synchronized LocalPager.@Nullable Answer get(Key key) {
    return pages.get(key);
  }

  synchronized void put(Key key, LocalPager.Answer answer) {
    if (pages.isEmpty() || key.searcher - searcher > 0) {
      pages.clear();
      searcher = key.searcher;
    }
    if (key.searcher == searcher) {
      pages.put(key, answer);
    }
    if (pages.size() > MAX_PAGES) {
      pages.remove(pages.keySet().iterator().next());
    }
  }
}
