package dev.succinct.update.terms;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Fid;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/**
 * How the docs of one term differ from its postings. Immutable.
 *
 * @param baseFreq the number of docs in the postings
 * @param baseOrd as {@code SortedSetDocValues.lookupTerm} gives it: negative for a new term
 * @param added docs that have the term and are not in the postings
 * @param removed docs in the postings that have lost it
 */
public record TermDelta(BytesRef term, int baseFreq, long baseOrd, Docs added, Docs removed) {
  /** A snapshot for readers, and the set that the next refresh forks. */
  public record Docs(Fid set, DynamicFid source) {
    /** Freezes the present state of {@code source}. */
    public static Docs of(DynamicFid source) {
      return new Docs(source.snapshot(), source);
    }
  }

  /** How many docs have the term now. */
  public int docFreq() {
    return baseFreq + added.set().size() - removed.set().size();
  }

  /** Whether the postings are current. */
  public boolean isEmpty() {
    return added.set().size() == 0 && removed.set().size() == 0;
  }

  /** Searches deltas in term order, as {@link Arrays#binarySearch(int[], int)} would. */
  public static int find(TermDelta[] deltas, BytesRef term) {
    int low = 0;
    int high = deltas.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = deltas[middle].term().compareTo(term);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return ~low;
  }
}
