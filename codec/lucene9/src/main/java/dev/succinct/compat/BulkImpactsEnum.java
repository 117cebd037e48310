package dev.succinct.compat;

/** The base of our postings enums. Lucene 9.12 has no bulk methods to connect. */
public abstract class BulkImpactsEnum extends BulkPostings {
  /** Whether the scorer of a lone term calls {@link #nextBatch}. */
  protected static final boolean SCORES_IN_BATCHES = false;

  /** For subclasses. */
  protected BulkImpactsEnum() {}

  /** The first index from {@code from} with a doc {@code >= target}; {@code to - 1} has one. */
  protected static int firstAtLeast(int[] docs, int target, int from, int to) {
    int i = from;
    while (docs[i] < target) {
      i++;
    }
    return i;
  }
}
