package dev.succinct.fid.treap;

import dev.succinct.fid.block.Bits;

/**
 * The spillover form of a subtree (paper, section 4): M raw bits and a spill below K. Both follow
 * from how many keys it holds and how many it could hold, so nothing stores a size or a pointer.
 */
final class Sizes {
  /** The most keys in one treap. */
  static final int MAX_KEYS = 4096;

  /** The redundancy in bits that each key brings. It pays for all rounding. */
  static final double EPSILON = 0x1p-13 + 0x1p-15;

  /** A spill, and the width of a pivot's interval, keep this many bits and one more at most. */
  static final int SPILL_BITS = 30;

  /** {@link #log2Factorial} takes arguments below this. */
  static final int TABLE_SIZE = 2 * MAX_KEYS;

  private static final double[] LOG2_FACTORIAL = new double[TABLE_SIZE];
  private static final double HALF_LOG2_TWO_PI = 1.3257480647361595;

  static {
    // Kahan's summation: a plain sum would drift by more than the slack.
    double sum = 0;
    double lost = 0;
    for (int i = 2; i < TABLE_SIZE; i++) {
      double term = StrictMath.log(i) * Floats.LOG2E - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
      LOG2_FACTORIAL[i] = sum;
    }
  }

  private Sizes() {}

  /** S, the fractional size in bits of a subtree that holds n of the valid keys. */
  static double size(int valid, int n) {
    return log2Binomial(valid, n) + n * EPSILON;
  }

  /** M, the number of raw bits. */
  static int rawBits(double size) {
    return Math.max(0, (int) size - SPILL_BITS);
  }

  /**
   * K, the exclusive bound of the spill. Above raw bits it rounds up, since the last spill is used
   * in part. Without them it rounds down, or the slack of small subtrees would compound.
   */
  static long spillUniverse(double size) {
    int rawBits = rawBits(size);
    return (long) Floats.exp2(size, rawBits) + (rawBits > 0 ? 1 : 0);
  }

  /** The bits of a root, which has no parent to take its spill and stores it above the raw bits. */
  static int rootBits(double size) {
    return rawBits(size) + Bits.width(spillUniverse(size) - 1);
  }

  static double log2Factorial(int n) {
    return LOG2_FACTORIAL[n];
  }

  /** log2 C(v,n), for {@code 0 <= n <= min(v, MAX_KEYS)}. */
  static double log2Binomial(int v, int n) {
    if (v < TABLE_SIZE) {
      return LOG2_FACTORIAL[v] - LOG2_FACTORIAL[v - n] - LOG2_FACTORIAL[n];
    }
    if (v < 32 * n) {
      return stirling(v) - stirling(v - n) - LOG2_FACTORIAL[n];
    }
    // The factors v, v-1, ... v-n+1, expanded about their mean. A difference of two huge
    // factorials would lose the digits that matter.
    double mean = v - (n - 1) * 0.5;
    double q = 1 / (mean * mean);
    double n2 = (double) n * n;
    double series = 1.0 / 24 + q * ((3 * n2 - 7) * (1.0 / 960) + q * (n2 * n2 * (1.0 / 2688)));
    return n * Floats.log2(mean) - (LOG2_FACTORIAL[n] + n * (n2 - 1) * Floats.LOG2E * q * series);
  }

  /** log2 x!, for x of a few thousand or more. */
  private static double stirling(double x) {
    return (x + 0.5) * Floats.log2(x) + (1 / (12 * x) - x) * Floats.LOG2E + HALF_LOG2_TWO_PI;
  }
}
