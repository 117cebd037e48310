package dev.succinct.fid.treap;

import java.util.function.DoubleUnaryOperator;

/**
 * The n-th roots by which a decoder guesses a pivot or a leaf's key, to about 29 bits. Every guess
 * is checked, so none of this is part of the format. It works in fixed point because each step of a
 * query waits for a root, and moving a number between integer and floating-point registers takes
 * longer than the arithmetic does.
 */
final class Roots {
  private static final int POINT = 40;
  private static final int SLICE_BITS = 8;
  private static final int SLICES = 1 << SLICE_BITS;

  /** The bits of an argument that give its place within a slice. */
  private static final int PLACE_BITS = 30;

  /** The fraction bits of a root. */
  private static final int ROOT_POINT = 8;

  private static final long[] LOG2 = parabolas(x -> StrictMath.log1p(x) * Floats.LOG2E);
  private static final long[] EXP2 = parabolas(x -> StrictMath.pow(2, x));

  private Roots() {}

  /**
   * About {@code (top * 2^(shift + exponent))^(1/n) + addend}, rounded down, for top > 0 and n > 1.
   * A root above 2^32, which damaged bytes can ask for, counts as 2^32.
   */
  static long floor(long top, int shift, double exponent, int n, double addend) {
    int zeros = Long.numberOfLeadingZeros(top);
    long whole = ((long) (shift + Long.SIZE - 1 - zeros) << POINT) + fixed(exponent, POINT);
    long log = whole + interpolate(LOG2, top << zeros << 1);
    long logOfRoot = Math.min(Math.multiplyHigh(log << 1, (long) (0x1p63 / n)), 32L << POINT);
    long mantissa = interpolate(EXP2, logOfRoot << (Long.SIZE - POINT));
    long root = mantissa >>> (POINT - ROOT_POINT - (logOfRoot >> POINT));
    return (root + fixed(addend, ROOT_POINT)) >> ROOT_POINT;
  }

  /** A tabulated function at {@code fraction / 2^64}. */
  private static long interpolate(long[] table, long fraction) {
    int at = 3 * (int) (fraction >>> (Long.SIZE - SLICE_BITS));
    long place = fraction << SLICE_BITS >>> (Long.SIZE - PLACE_BITS);
    long slope = table[at + 1] + ((place * table[at + 2]) >> PLACE_BITS);
    return table[at] + ((place * slope) >> PLACE_BITS);
  }

  /** For each slice of [0, 1), the parabola through the function at its ends and its middle. */
  private static long[] parabolas(DoubleUnaryOperator function) {
    long[] table = new long[3 * SLICES];
    for (int i = 0; i < SLICES; i++) {
      double start = function.applyAsDouble((double) i / SLICES);
      double middle = function.applyAsDouble((i + 0.5) / SLICES) - start;
      double end = function.applyAsDouble((i + 1.0) / SLICES) - start;
      table[3 * i] = fixed(start, POINT);
      table[3 * i + 1] = fixed(4 * middle - end, POINT);
      table[3 * i + 2] = fixed(2 * end - 4 * middle, POINT);
    }
    return table;
  }

  private static long fixed(double x, int point) {
    return (long) (x * (1L << point));
  }
}
