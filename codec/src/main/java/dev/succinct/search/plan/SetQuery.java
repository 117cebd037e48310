package dev.succinct.search.plan;

import dev.succinct.compat.ScorerSupplierWeight;
import dev.succinct.search.sets.LiveMatches;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Matches that are already known, for Lucene to sort without running their query again. */
final class SetQuery extends Query {
  private final @Nullable LiveMatches[] bySegment;

  SetQuery(List<LiveMatches> matches, int segments) {
    bySegment = new LiveMatches[segments];
    matches.forEach(segment -> bySegment[segment.context.ord] = segment);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ScorerSupplierWeight(this, boost) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) {
        LiveMatches matches = bySegment[context.ord];
        return matches == null || matches.size() == 0
            ? null
            : supplierOf(matches.iterator(), scoreMode);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString(String field) {
    return "known matches";
  }
}
