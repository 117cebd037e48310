package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** A weight that scores through its {@code scorerSupplier}, which 9.12 does not assume. */
public abstract class ScorerSupplierWeight extends ConstantScoreWeight {
  /** Gives every match of {@code query} this score. */
  protected ScorerSupplierWeight(Query query, float score) {
    super(query, score);
  }

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  /** Supplies the one scorer of these docs. */
  protected final ScorerSupplier supplierOf(DocIdSetIterator docs, ScoreMode mode) {
    Scorer scorer = new ConstantScoreScorer(this, score(), mode, docs);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return scorer;
      }

      @Override
      public long cost() {
        return docs.cost();
      }
    };
  }
}
