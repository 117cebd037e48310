package dev.succinct.solr.update;

import dev.succinct.compat.ScorerSupplierWeight;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches by current values in a reader that is not wrapped, as those are with which {@code
 * IndexWriter} applies a delete. It sees the updates that a refresh or a commit has written, but
 * not those that a merge has handed to its result since.
 */
public final class CurrentValuesQuery extends Query {
  private final Query query;
  private final Overlays overlays;

  /** Evaluates {@code query} on each segment as {@code overlays} shows it. */
  public CurrentValuesQuery(Query query, Overlays overlays) {
    this.query = query;
    this.overlays = overlays;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ScorerSupplierWeight(this, boost) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        LeafReader current = overlays.wrap(context.reader());
        IndexSearcher segment = new IndexSearcher(current);
        segment.setQueryCache(null);
        Query rewritten = segment.rewrite(new BoostQuery(new ConstantScoreQuery(query), boost));
        return segment.createWeight(rewritten, scoreMode, 1).scorerSupplier(current.getContext());
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor.getSubVisitor(BooleanClause.Occur.FILTER, this));
  }

  @Override
  public String toString(String field) {
    return "current(" + query.toString(field) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CurrentValuesQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
