package dev.succinct.benchmarks.dynamic;

import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/** A universe and a number of uniformly random keys in it. */
record Shape(int universe, int size) {
  /** log2 C(U,n): the bits that any structure needs for most sets of this shape. */
  double boundBits() {
    double nats =
        Gamma.logGamma(universe + 1.0)
            - Gamma.logGamma(size + 1.0)
            - Gamma.logGamma(universe - size + 1.0);
    return nats / Math.log(2);
  }

  /** The first {@code count} values of one fixed shuffle of the universe. */
  int[] shuffled(int count) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(universe - 1);
    int[] keys = new int[count];
    Arrays.setAll(
        keys,
        i -> {
          // Walking a cycle of a permutation until it is back in range permutes that range.
          int key = i;
          do {
            key = permute(key, bits);
          } while (key >= universe);
          return key;
        });
    return keys;
  }

  /** Each step can be undone, so this permutes the numbers of that many bits. */
  private static int permute(int value, int bits) {
    for (int round = 1; round <= 4; round++) {
      value = (value * 0x9E3779B1 + round * 0x7F4A7C15) & (int) ((1L << bits) - 1);
      value ^= value >>> (bits / 2 + 1);
    }
    return value;
  }

  @Override
  public String toString() {
    return millions(size) + " keys below " + millions(universe);
  }

  private static String millions(int count) {
    return BigDecimal.valueOf(count, 6).stripTrailingZeros().toPlainString() + "M";
  }
}
