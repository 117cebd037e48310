package dev.succinct.update.terms;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Translates between a segment's ordinals and the current ones, which count the new terms and skip
 * those that no doc has any more. Its size follows the number of such terms.
 */
public final class OrdMap {
  /** The new terms, in order. */
  private final BytesRef[] newTerms;

  /** Their current ordinals. */
  private final long[] newOrds;

  /** For each, how many of the segment's terms come before it. */
  private final long[] newPositions;

  /** The segment's ordinals that are gone. */
  private final long[] gone;

  /** For each, how many of the segment's terms before it remain. */
  private final long[] keptBeforeGone;

  /** Takes the changed terms in order. */
  public OrdMap(TermDelta[] deltas) {
    List<TermDelta> fresh = Arrays.stream(deltas).filter(d -> d.baseOrd() < 0).toList();
    gone =
        Arrays.stream(deltas)
            .filter(d -> d.baseOrd() >= 0 && d.docFreq() == 0)
            .mapToLong(TermDelta::baseOrd)
            .toArray();
    keptBeforeGone = new long[gone.length];
    Arrays.setAll(keptBeforeGone, i -> gone[i] - i);
    newTerms = fresh.stream().map(TermDelta::term).toArray(BytesRef[]::new);
    newPositions = fresh.stream().mapToLong(d -> ~d.baseOrd()).toArray();
    newOrds = new long[newTerms.length];
    Arrays.setAll(newOrds, i -> newPositions[i] - countBelow(gone, newPositions[i]) + i);
  }

  /** How many more terms there are than in the segment. */
  public int growth() {
    return newTerms.length - gone.length;
  }

  /** The current ordinal of one of the segment's that is not gone. */
  public long fromBase(long baseOrd) {
    return baseOrd - countBelow(gone, baseOrd) + countBelow(newPositions, baseOrd + 1);
  }

  /** The new term that has this current ordinal, or null if the term is the segment's. */
  public @Nullable BytesRef newTerm(long ord) {
    int at = Arrays.binarySearch(newOrds, ord);
    return at < 0 ? null : newTerms[at];
  }

  /** The segment's ordinal for a current one that is not new. */
  public long toBase(long ord) {
    long kept = ord - countBelow(newOrds, ord);
    return kept + countBelow(keptBeforeGone, kept + 1);
  }

  /** Answers {@code lookupTerm}, given the segment's answer. */
  public long lookup(BytesRef term, long baseAnswer) {
    int at = Arrays.binarySearch(newTerms, term);
    if (at >= 0) {
      return newOrds[at];
    }
    long position = baseAnswer < 0 ? ~baseAnswer : baseAnswer;
    long ord = position - countBelow(gone, position) + ~at;
    return baseAnswer < 0 || Arrays.binarySearch(gone, position) >= 0 ? ~ord : ord;
  }

  private static int countBelow(long[] ascending, long bound) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
