package dev.succinct.fid.treap;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.BlockCoding;
import org.jspecify.annotations.Nullable;

/**
 * The code of a subtree so small that pivots would cost more time than they save. With j_1 to j_n
 * its keys' indices among the valid keys, X is their rank in the combinatorial number system, the
 * sum of C(j_i, i). Each term is stretched by 2^(i/65536), which lets it be a double.
 *
 * <p>X may have hundreds of bits, but each term lies within 5 bits of the sum of those before it
 * and has 53 bits of its own. So a sliding window of one long adds and subtracts them exactly.
 */
final class LeafCode {
  /** The most keys in a leaf. */
  static final int MAX_KEYS = 16;

  /** Terms of lower indices come from a table. */
  private static final int TABULATED = 256;

  /** 2^(i/65536) / i!. */
  private static final double[] COEFFICIENT = new double[MAX_KEYS + 1];

  private static final double[] LOG2_COEFFICIENT = new double[MAX_KEYS + 1];
  private static final double[] TERM = new double[(MAX_KEYS + 1) * TABULATED];

  static {
    double factorial = 1;
    for (int i = 1; i <= MAX_KEYS; i++) {
      factorial *= i;
      COEFFICIENT[i] = i == 1 ? 1 : StrictMath.pow(2, i / 65536.0) / factorial;
      LOG2_COEFFICIENT[i] = StrictMath.log(COEFFICIENT[i]) * Floats.LOG2E;
      for (int j = i; j < TABULATED; j++) {
        TERM[i * TABULATED + j] = product(j, i);
      }
    }
  }

  private LeafCode() {}

  /**
   * Writes the raw bits of ascending indices into zeroed bits.
   *
   * @return the spill, or {@link Node#FAILED} if the decoder would misread the sum
   */
  static long encode(int[] indices, int n, byte[] out, int offset, int rawBits) {
    long window = 0;
    int shift = 0;
    for (int i = 1; i <= n; i++) {
      double term = term(indices[i - 1], i);
      // Bits below the term's last are final.
      int settled = Math.min(rawBits, Math.getExponent(term) - 52) - shift;
      if (settled > 0) {
        window = RawBits.emit(window, settled, out, offset + shift);
        shift += settled;
      }
      double scale = Floats.powerOfTwo(-shift);
      window += (long) (term * scale);
      if (window >= (long) (term(indices[i - 1] + 1, i) * scale)) {
        return Node.FAILED;
      }
    }
    return RawBits.emit(window, rawBits - shift, out, offset + shift);
  }

  /**
   * Decodes indices from the largest down, no further than the caller needs.
   *
   * @param out if not null, receives the index of rank r at {@code outFrom + r}
   * @return as a {@link BlockCoding#hit}, the index of rank {@code stopRank}, or the least that is
   *     at least {@code stopIndex}, or else {@code (n, valid)}. Pass -1 for the stop not wanted.
   */
  static long decode(
      byte[] in,
      int offset,
      int rawBits,
      long spill,
      int n,
      int valid,
      int stopRank,
      int stopIndex,
      int @Nullable [] out,
      int outFrom) {
    long window = spill;
    int shift = rawBits;
    int index = valid;
    for (int i = n; i > 0; i--) {
      for (int more; (more = RawBits.room(window, shift)) > 0; ) {
        shift -= more;
        window = window << more | RawBits.read(in, offset + shift, more);
      }
      int limit = index;
      if (i == 1) {
        if (window >= limit) {
          throw new CorruptFidException("a treap leaf exceeds its range");
        }
        index = (int) window;
      } else {
        double scale = Floats.powerOfTwo(-shift);
        index = guess(window + 1, shift, i, limit);
        long term = (long) (term(index, i) * scale);
        while (term > window) {
          term = (long) (term(--index, i) * scale);
        }
        while (index + 1 < limit && mayReachNext(window - term, term, index, i)) {
          long next = (long) (term(index + 1, i) * scale);
          if (next > window) {
            break;
          }
          term = next;
          index++;
        }
        window -= term;
      }
      if (out != null) {
        out[outFrom + i - 1] = index;
      }
      if (index < stopIndex) {
        return BlockCoding.hit(i, limit);
      }
      if (index == stopIndex || i - 1 == stopRank) {
        return BlockCoding.hit(i - 1, index);
      }
    }
    return BlockCoding.hit(0, index);
  }

  /** Term j + 1 is greater by i / (j - i + 1) of term j, which nearly always rules it out. */
  private static boolean mayReachNext(long excess, long term, int j, int i) {
    return (excess + 2.0) * (j - i + 1) >= term * (i - 0x1p-10);
  }

  /** About the greatest j in [i - 1, limit) whose term is below {@code top * 2^shift}. */
  private static int guess(long top, int shift, int i, int limit) {
    if (limit <= Math.min(TABULATED, 32 * i)) {
      double bound = top * Floats.powerOfTwo(shift);
      int j = limit - 1;
      while (TERM[i * TABULATED + j] >= bound) {
        j--;
      }
      return j;
    }
    // The i-th root of the product is its factors' geometric mean, a little below the middle one.
    double correction = (i - 1) * 0.5 + (i * i - 1) / (24.0 * limit);
    long j = Roots.floor(top, shift, -LOG2_COEFFICIENT[i], i, correction);
    return (int) Math.max(i - 1, Math.min(j, limit - 1));
  }

  /** C(j,i) 2^(i/65536), of which the code uses the integer part. */
  static double term(int j, int i) {
    return j < TABULATED ? TERM[i * TABULATED + j] : product(j, i);
  }

  /** Multiplies the factors j, j-1, ... j-i+1 in pairs, which halves the chain of dependencies. */
  private static double product(double j, int i) {
    double product = COEFFICIENT[i];
    double factor = j;
    for (int pairs = i >>> 1; pairs > 0; pairs--) {
      product *= factor * (factor - 1);
      factor -= 2;
    }
    return (i & 1) == 1 ? product * factor : product;
  }
}
