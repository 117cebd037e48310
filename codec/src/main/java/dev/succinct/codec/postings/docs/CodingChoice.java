package dev.succinct.codec.postings.docs;

import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;

/** Picks how docs are coded. Readers take any choice, so this is not format. */
final class CodingChoice {
  /** FAST takes a coding that is quick to read when it is up to this much larger. */
  private static final double ALLOWANCE = 1.25;

  /**
   * A list is dense so far if its mean gap is under this. Queries spend most of their time in such
   * lists, and there are few, so FAST gives their blocks bitmaps of up to {@link #DENSE_BITS} a
   * doc.
   */
  private static final int DENSE_GAP = 10;

  private static final int DENSE_BITS = 12;

  /** A list is one bitmap if it has at least one doc in this many. */
  private static final int FLAT_GAP = 12;

  /** And if that takes at most this many bits for each run of docs. So runs stay runs. */
  private static final int FLAT_BITS_PER_RUN = 96;

  private CodingChoice() {}

  /** Whether a long list, whose docs form that many runs, is written as one bitmap. */
  static boolean isFlat(Mode mode, int docFreq, long runs, int maxDoc) {
    return mode == Mode.FAST
        && (long) docFreq * FLAT_GAP >= maxDoc
        && runs * FLAT_BITS_PER_RUN >= maxDoc;
  }

  /** For a whole list of one block, which is read from start to end and so never searched. */
  static Coding forShortList(Mode mode, int[] keys, int n, int universe) {
    Coding best = Coding.RICE;
    int least = Integer.MAX_VALUE;
    // The codings come quickest first, so a slower one has to save a byte.
    for (Coding coding : DocBlock.SHORT_CODINGS) {
      if (mode == Mode.FAST
          && (coding == Coding.TREAP || (coding == Coding.RUNS && !Coding.hasRuns(keys, n)))) {
        continue;
      }
      int bytes = Bits.bytes(size(coding, keys, n, universe));
      if (bytes < least) {
        best = coding;
        least = bytes;
      }
    }
    return best;
  }

  /** For a block of a longer list, whose docs so far are {@code meanGap} apart. */
  static Coding forBlock(Mode mode, int[] keys, int n, int universe, int meanGap) {
    if (n == universe) {
      return Coding.RUNS;
    }
    if (mode == Mode.COMPACT) {
      return Coding.smallest(mode, keys, n, universe);
    }
    long runs = Coding.hasRuns(keys, n) ? size(Coding.RUNS, keys, n, universe) : Integer.MAX_VALUE;
    if (meanGap < DENSE_GAP && universe <= DENSE_BITS * n && universe <= 8 * runs) {
      return Coding.BITMAP;
    }
    long gaps = size(Coding.EXP_GOLOMB, keys, n, universe);
    Coding small = runs * 1.25 < gaps ? Coding.RUNS : Coding.EXP_GOLOMB;
    double affordable = ALLOWANCE * (small == Coding.RUNS ? runs : gaps);
    long packed = size(Coding.PACKED, keys, n, universe);
    long eliasFano = size(Coding.ELIAS_FANO, keys, n, universe);
    if (universe <= Math.min(affordable, 1.1 * packed)) {
      return Coding.BITMAP;
    }
    if (packed <= Math.min(affordable, 1.1 * eliasFano)) {
      return Coding.PACKED;
    }
    return eliasFano <= affordable ? Coding.ELIAS_FANO : small;
  }

  private static long size(Coding coding, int[] keys, int n, int universe) {
    return coding.blocks().bits(keys, n, universe);
  }
}
