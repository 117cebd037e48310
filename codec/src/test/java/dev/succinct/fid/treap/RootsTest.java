package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.SeededSets;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RootsTest {
  /** A poor guess costs only time, so no round trip would show one. */
  @Test
  void invertsAPower() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(2000); round++) {
      int n = 2 + SeededSets.logUniform(random, Sizes.MAX_KEYS - 2);
      int root = 1 + SeededSets.logUniform(random, Integer.MAX_VALUE - 1);
      BigInteger power = BigInteger.valueOf(root).pow(n).multiply(BigInteger.valueOf(3));
      int shift = Math.max(0, power.bitLength() - 62);
      long top = power.shiftRight(shift).longValueExact();
      long guess = Roots.floor(top, shift, -Floats.log2(3), n, 0.5);
      assertEquals(root, guess, root * 0x1p-29, "n=" + n);
    }
  }

  /** Were it to wrap around, a leaf would correct its guess by up to 2^31 single steps. */
  @Test
  void aRootTooLargeStaysAboveEveryKey() {
    for (int shift = 64; shift < Sizes.MAX_KEYS * Integer.SIZE; shift++) {
      assertEquals(1L << 32, Roots.floor(3, shift, 0, 2, 0));
    }
  }
}
