package dev.succinct.compat;

import java.io.IOException;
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
    return ImpactsAdapter.of(ImpactLevels.FLAT);
  }

  /** Does what {@code intoBitSet} does on Lucene 10, whose scorers read docs into bit sets. */
  protected abstract void setBits(int upTo, FixedBitSet bitSet, int offset) throws IOException;

  @Override
  public final void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    setBits(upTo, bitSet, offset);
  }

  /** Sets the bits of {@code docs} from its current doc, and leaves it on or after {@code upTo}. */
  protected static void setBitsOf(DocIdSetIterator docs, int upTo, FixedBitSet bitSet, int offset)
      throws IOException {
    docs.intoBitSet(upTo, bitSet, offset);
  }
}
