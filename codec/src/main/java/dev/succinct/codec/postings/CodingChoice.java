package dev.succinct.codec.postings;

import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;

/** Picks the coding of a block of docs. Readers take any choice, so this is not format. */
final class CodingChoice {
  /** A bitmap is the fastest to search, so FAST takes one that is this much larger. */
  private static final double BITMAP_ALLOWANCE = 1.3;

  /** Elias-Fano is searched without decoding, so FAST takes it when it is this much larger. */
  private static final double ELIAS_FANO_ALLOWANCE = 1.2;

  private CodingChoice() {}

  /** For a whole list of one block, which is read from start to end and so never searched. */
  static Coding forShortList(Mode mode, int[] keys, int n, int universe) {
    Coding best = Coding.RICE;
    int least = Integer.MAX_VALUE;
    // The codings come quickest first, so a slower one has to save a byte.
    for (Coding coding : ListState.SHORT_CODINGS) {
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

  /** For a block of a longer list. */
  static Coding forBlock(Mode mode, int[] keys, int n, int universe) {
    if (n == universe) {
      return Coding.RUNS;
    }
    if (mode == Mode.COMPACT) {
      return Coding.smallest(mode, keys, n, universe);
    }
    Coding best = Coding.EXP_GOLOMB;
    long bits = size(best, keys, n, universe);
    if (Coding.hasRuns(keys, n)) {
      long runs = size(Coding.RUNS, keys, n, universe);
      if (runs * 1.25 < bits) {
        best = Coding.RUNS;
        bits = runs;
      }
    }
    long eliasFano = size(Coding.ELIAS_FANO, keys, n, universe);
    if (universe <= BITMAP_ALLOWANCE * Math.min(bits, eliasFano)) {
      return Coding.BITMAP;
    }
    return eliasFano <= ELIAS_FANO_ALLOWANCE * bits ? Coding.ELIAS_FANO : best;
  }

  private static long size(Coding coding, int[] keys, int n, int universe) {
    return coding.blocks().bits(keys, n, universe);
  }
}
