package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.ImpactsEnum;

/**
 * The bulk methods of Lucene 10's postings, in types that every release has. {@link
 * BulkImpactsEnum} connects them to Lucene. Each starts at the current doc, which is below {@code
 * upTo}, and leaves the enum on the first doc that it did not take.
 */
abstract class BulkPostings extends ImpactsEnum {
  /** The length of the arrays that {@link #nextBatch} fills. */
  protected static final int BATCH_CAPACITY = 288;

  /** Sets bit {@code doc - offset} for each doc below {@code upTo}. */
  protected abstract void setBits(int upTo, long[] words, int offset) throws IOException;

  /** Takes one or more docs below {@code upTo} with their frequencies, and counts them. */
  protected abstract int nextBatch(int upTo, int[] batch, float[] frequencies) throws IOException;

  /** Takes as many docs below {@code upTo} as fit, and counts them. */
  protected abstract int nextDocs(int upTo, int[] out) throws IOException;

  /** A doc such that the list has every one from the current doc to before it. */
  protected abstract int runEnd() throws IOException;
}
