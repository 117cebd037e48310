package dev.succinct.solr.compat;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** How Solr 10 combines the filters of a request. */
public final class FilterQueries {
  private FilterQueries() {}

  /** The filters as one query, by way of the filterCache; null if they let every doc pass. */
  public static @Nullable Query combine(SolrIndexSearcher searcher, List<Query> filters)
      throws IOException {
    return searcher.getProcessedFilter(filters).filter;
  }
}
