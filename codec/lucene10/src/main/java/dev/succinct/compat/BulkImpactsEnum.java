package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.VectorUtil;

/** The base of our postings enums, with the bulk methods that Lucene 10's scorers call. */
public abstract class BulkImpactsEnum extends BulkPostings {
  /** Whether the scorer of a lone term calls {@link #nextBatch}. */
  protected static final boolean SCORES_IN_BATCHES = true;

  /** For subclasses. */
  protected BulkImpactsEnum() {}

  /** The first index from {@code from} with a doc {@code >= target}; {@code to - 1} has one. */
  protected static int firstAtLeast(int[] docs, int target, int from, int to) {
    return Math.min(VectorUtil.findNextGEQ(docs, target, from, to), to - 1);
  }

  @Override
  public final void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    if (docID() < upTo) {
      setBits(upTo, bitSet.getBits(), offset);
    }
  }

  @Override
  public final void nextPostings(int upTo, DocAndFloatFeatureBuffer buffer) throws IOException {
    buffer.size = 0;
    if (docID() < upTo) {
      buffer.growNoCopy(BATCH_CAPACITY);
      buffer.size = nextBatch(upTo, buffer.docs, buffer.features);
    }
  }

  /** Lucene 10.6 and later call this. */
  @Override
  public final int intoArray(int upTo, int[] out) throws IOException {
    return docID() < upTo ? nextDocs(upTo, out) : 0;
  }

  @Override
  public final int docIDRunEnd() throws IOException {
    return runEnd();
  }
}
