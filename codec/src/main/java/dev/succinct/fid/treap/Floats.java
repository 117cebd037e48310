package dev.succinct.fid.treap;

/**
 * The constant-time logarithm and exponential that the paper assumes (section 2). {@link Math#log}
 * may differ between JVMs and {@link StrictMath#log} is slow, so each is a table and a polynomial.
 */
final class Floats {
  static final double LN2 = 0.6931471805599453;
  static final double LOG2E = 1.4426950408889634;

  private static final int FRACTION_BITS = 52;
  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
  private static final int EXPONENT_BIAS = 1023;
  private static final long ONE = Double.doubleToRawLongBits(1);

  private static final int LOG_BITS = 10;
  private static final int EXP_STEPS = 256;

  /** For each of the equal slices of [1, 2): one over its centre, then log2 of its centre. */
  private static final double[] LOG = new double[2 << LOG_BITS];

  private static final double[] EXP = new double[EXP_STEPS];

  static {
    for (int i = 0; i < 1 << LOG_BITS; i++) {
      double centre = 1 + (i + 0.5) / (1 << LOG_BITS);
      LOG[2 * i] = 1 / centre;
      LOG[2 * i + 1] = StrictMath.log(centre) * LOG2E;
    }
    for (int i = 0; i < EXP_STEPS; i++) {
      EXP[i] = StrictMath.pow(2, (double) i / EXP_STEPS);
    }
  }

  private Floats() {}

  /** log2 x, for a normal x > 0. */
  static double log2(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int slice = (int) (bits >>> (FRACTION_BITS - LOG_BITS)) & ((1 << LOG_BITS) - 1);
    double r = Double.longBitsToDouble((bits & FRACTION_MASK) | ONE) * LOG[2 * slice] - 1;
    double r2 = r * r;
    // Two halves in place of Horner's rule, so that they run in parallel.
    double series = r * (LOG2E - r * (LOG2E / 2)) + r2 * r * (LOG2E / 3 - r * (LOG2E / 4));
    return ((int) (bits >>> FRACTION_BITS) - EXPONENT_BIAS) + (LOG[2 * slice + 1] + series);
  }

  /** 2^x for x up to 1000. Gives 0 where x is below -1000. */
  static double exp2(double x) {
    return x < -1000 ? 0 : exp2(x, 0);
  }

  /** 2^(x - k), from 2^-1000 to 2^1000. It needs k only at its end, so k may come from x. */
  static double exp2(double x, int k) {
    // Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits.
    double scaled = x * EXP_STEPS;
    double rounded = scaled + 0x1.8p52;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double r = (scaled - (rounded - 0x1.8p52)) * (LN2 / EXP_STEPS);
    double r2 = r * r;
    double series = r + r2 * (0.5 + r * (1.0 / 6) + r2 * (1.0 / 24));
    double base = EXP[steps & (EXP_STEPS - 1)] * powerOfTwo((steps >> 8) - k);
    return base + base * series;
  }

  /** Exactly 2^k, for k from -1022 to 1023. */
  static double powerOfTwo(int k) {
    return Double.longBitsToDouble((long) (k + EXPONENT_BIAS) << FRACTION_BITS);
  }
}
