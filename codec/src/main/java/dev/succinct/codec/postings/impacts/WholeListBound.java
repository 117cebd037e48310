package dev.succinct.codec.postings.impacts;

import dev.succinct.compat.ImpactLevels;
import dev.succinct.compat.ImpactPairs;
import org.apache.lucene.search.DocIdSetIterator;

/** The score bound of a list that stores none. It follows from the term's statistics. */
public record WholeListBound(int docFreq, long totalTermFreq) implements ImpactLevels {
  @Override
  public int levels() {
    return 1;
  }

  @Override
  public int upTo(int level) {
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public void read(int level, ImpactPairs pairs) {
    // Every other doc has at least one of the term's occurrences, and 1 is the best norm.
    pairs.add((int) Math.min(totalTermFreq - docFreq + 1, Integer.MAX_VALUE), 1);
  }
}
