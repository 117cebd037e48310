package dev.succinct.compat;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;

/** A weight that scores through its {@code scorerSupplier}, as all do in Lucene 10. */
public abstract class ScorerSupplierWeight extends ConstantScoreWeight {
  /** Gives every match of {@code query} this score. */
  protected ScorerSupplierWeight(Query query, float score) {
    super(query, score);
  }

  /** Supplies the one scorer of these docs. */
  protected final ScorerSupplier supplierOf(DocIdSetIterator docs, ScoreMode mode) {
    return new DefaultScorerSupplier(new ConstantScoreScorer(score(), mode, docs));
  }
}
