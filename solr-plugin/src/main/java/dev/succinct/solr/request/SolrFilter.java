package dev.succinct.solr.request;

import dev.succinct.compat.ScorerSupplierWeight;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The docs that Solr itself finds for a query, on one searcher.
 *
 * <p>Solr keeps no set beyond a commit, so its queries need not say truly whether a segment's
 * matches depend on other segments, and some, such as {@code {!graph}}, do not. This wrapper equals
 * only itself on the same searcher, which makes any query safe to cache. It also reads the
 * filterCache, so a costly filter is not run again for each query that it goes with.
 */
public final class SolrFilter extends Query {
  private final Query query;
  private final Object readerId;

  public SolrFilter(Query query, SolrIndexSearcher searcher) {
    this.query = query;
    this.readerId = searcher.getTopReaderContext().id();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ScorerSupplierWeight(this, boost) {
      private @Nullable DocSet docs;

      private synchronized DocSet docs() throws IOException {
        if (docs == null) {
          docs = ((SolrIndexSearcher) searcher).getDocSet(query);
        }
        return docs;
      }

      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        DocIdSetIterator iterator = docs().iterator(context);
        return iterator == null ? null : supplierOf(iterator, scoreMode);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return true;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor.getSubVisitor(BooleanClause.Occur.FILTER, this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolrFilter that
        && readerId.equals(that.readerId)
        && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * readerId.hashCode() + query.hashCode();
  }

  @Override
  public String toString(String field) {
    return "solr(" + query.toString(field) + ")";
  }
}
