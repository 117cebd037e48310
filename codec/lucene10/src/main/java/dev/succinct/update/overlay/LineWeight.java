package dev.succinct.update.overlay;

import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Query;

/** A weight that scores through its {@code scorerSupplier}, as all do in Lucene 10. */
abstract class LineWeight extends ConstantScoreWeight {
  LineWeight(Query query, float score) {
    super(query, score);
  }
}
