package dev.succinct.fid.treap;

/**
 * The entropy code of a pivot (paper, section 4.1). A pivot is named by its priority j, the number
 * of valid keys that it outranks. C(j,n) sets have a lower pivot and C(j,n-1) have this one, so it
 * owns the X from about C(j,n) to C(j+1,n), in units of 2^e that leave the width 30 bits or so.
 *
 * <p>Improbable pivots lie near zero, where floating point keeps its precision. That is why the
 * code needs no escape.
 */
final class PivotCode {
  /** Narrows each interval, so that rounding cannot push it into the next. */
  private static final double NARROWING = 1 - 0x1p-14 * Floats.LN2;

  /** What {@link #search} returns if no pivot owns X. */
  static final int NONE = -1;

  /** e: the interval is in units of 2^e. */
  int exponent;

  long start;
  long width;

  /** Sets the interval of priority j among sets of n keys, for {@code j >= n - 1}. */
  void set(int j, int n) {
    if (j == n - 1) {
      exponent = 0;
      start = 0;
      width = 1;
      return;
    }
    double log2Start = Sizes.size(j, n);
    // The start may have thousands of bits, so its power of two is kept apart.
    int scale = (int) log2Start;
    double sets = Floats.exp2(log2Start, scale);
    double share = sets * (n * NARROWING / (j - n + 1));
    exponent = Math.max(0, scale + Math.getExponent(share) - Sizes.SPILL_BITS);
    double unit = Floats.powerOfTwo(scale - exponent);
    start = (long) (sets * unit);
    width = (long) (share * unit);
  }

  /**
   * Finds the priority whose interval holds X, or {@link #NONE}, and sets that interval.
   *
   * @param top the leading bits of X, which is {@code top * 2^shift} and a remainder
   */
  int search(long top, int shift, int n, int valid) {
    int low = n - 1;
    int high = valid - 1;
    long j = guess(top, shift, n, valid);
    for (long step = 1; low <= high; step *= 2) {
      if (j < low || j > high) {
        j = ((long) low + high) >>> 1;
      }
      set((int) j, n);
      long offset = exponent < shift ? Long.MAX_VALUE : offset(top, shift);
      if (offset < 0) {
        high = (int) j - 1;
        j -= step;
      } else if (offset >= width) {
        low = (int) j + 1;
        j += step;
      } else {
        return (int) j;
      }
      step = Math.min(step, Integer.MAX_VALUE);
    }
    return NONE;
  }

  /** How many units X lies above the start of the interval. */
  long offset(long top, int shift) {
    return (top >>> Math.min(exponent - shift, Long.SIZE - 1)) - start;
  }

  /** Solves C(j,n) = X for j. Nearly always exact, and {@link #search} tries it first. */
  static int guess(long top, int shift, int n, int valid) {
    if (top == 0) {
      return n - 1;
    }
    // X times this factor is the product j (j-1) ... (j-n+1).
    double log2Factor = Sizes.log2Factorial(n) - n * Sizes.EPSILON;
    if (valid < Math.min(6 * n, Sizes.TABLE_SIZE)) {
      double log2Product = Floats.log2((double) top) + shift + log2Factor;
      int j = valid - 1;
      while (j >= n && Sizes.log2Factorial(j) - Sizes.log2Factorial(j - n) > log2Product) {
        j--;
      }
      return j;
    }
    // Its n-th root is the factors' geometric mean, a little below the middle factor.
    double middle = (n - 1) * 0.5;
    double u = n / (valid - middle);
    double correction = middle + n * u * (1.0 / 24 + u * u * (13.0 / 5760));
    long j = Roots.floor(top, shift, log2Factor, n, correction);
    return (int) Math.max(n - 1, Math.min(j, valid - 1));
  }
}
