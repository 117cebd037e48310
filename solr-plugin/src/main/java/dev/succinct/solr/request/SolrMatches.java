package dev.succinct.solr.request;

import dev.succinct.search.cache.SearcherBound;
import dev.succinct.solr.compat.FilterQueries;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The docs that Solr itself finds for a query and its filters, on one searcher. It runs what Solr
 * would: the filters come from the filterCache, and the query is evaluated only under them.
 *
 * <p>Solr keeps no set beyond a commit, so its queries need not say truly whether a segment's
 * matches depend on other segments, and some, such as {@code {!graph}}, do not. Like a key of the
 * queryResultCache, this query equals another only on the same searcher, which makes it safe to
 * cache. {@code SingleNodeTest.nothingCachedOutlivesACommitThatChangesIt} pins that.
 */
final class SolrMatches extends Query implements SearcherBound {
  /** Solr counts a fixed size for a query that it does not know, such as a polygon of any size. */
  private static final int BYTES_PER_CHARACTER = 32;

  private final Query query;
  private final List<Query> filters;
  private final QueryResultKey key;
  private final Object readerId;
  private final long bytes;

  SolrMatches(SolrQueryRequest request, Query query, List<Query> filters) {
    this.query = query;
    this.filters = filters;
    key = new QueryResultKey(query, filters, null, 0);
    readerId = request.getSearcher().getTopReaderContext().id();
    bytes = key.ramBytesUsed() + BYTES_PER_CHARACTER * Params.length(request.getParams());
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Query filter = FilterQueries.combine((SolrIndexSearcher) searcher, filters);
    Query both = QueryUtils.combineQueryAndFilter(QueryUtils.makeQueryable(query), filter);
    return searcher.createWeight(searcher.rewrite(new ConstantScoreQuery(both)), scoreMode, boost);
  }

  @Override
  public long ramBytesUsed() {
    return bytes;
  }

  /** Solr's limit on clauses applies to each part, when that part runs. */
  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolrMatches that
        && readerId.equals(that.readerId)
        && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return 31 * readerId.hashCode() + key.hashCode();
  }

  @Override
  public String toString(String field) {
    return "solr(" + query.toString(field) + ", " + filters + ")";
  }
}
