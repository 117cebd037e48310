package dev.succinct.compat;

import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Query;

/** A weight that scores through its {@code scorerSupplier}, as all do in Lucene 10. */
public abstract class ScorerSupplierWeight extends ConstantScoreWeight {
  /** Gives every match of {@code query} this score. */
  protected ScorerSupplierWeight(Query query, float score) {
    super(query, score);
  }
}
