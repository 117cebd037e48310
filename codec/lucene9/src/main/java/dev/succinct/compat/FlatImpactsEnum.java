package dev.succinct.compat;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** A list in which every doc has frequency 1 and no norm, so that one impact covers it all. */
public abstract class FlatImpactsEnum extends ImpactsEnum {
  /** For subclasses. */
  protected FlatImpactsEnum() {}

  @Override
  public final void advanceShallow(int target) {}

  @Override
  public final Impacts getImpacts() {
    List<Impact> impacts = List.of(new Impact(1, 1));
    return new Impacts() {
      @Override
      public int numLevels() {
        return 1;
      }

      @Override
      public int getDocIdUpTo(int level) {
        return NO_MORE_DOCS;
      }

      @Override
      public List<Impact> getImpacts(int level) {
        return impacts;
      }
    };
  }

  /** Does what {@code intoBitSet} does on Lucene 10, whose scorers read docs into bit sets. */
  protected abstract void setBits(int upTo, FixedBitSet bitSet, int offset) throws IOException;

  /** Sets the bits of {@code docs} from its current doc, and leaves it on or after {@code upTo}. */
  protected static void setBitsOf(DocIdSetIterator docs, int upTo, FixedBitSet bitSet, int offset)
      throws IOException {
    for (int doc = docs.docID(); doc < upTo; doc = docs.nextDoc()) {
      bitSet.set(doc - offset);
    }
  }
}
