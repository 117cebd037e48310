package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SizesTest {
  @Test
  void log2BinomialHoldsOnBothSidesOfEachThreshold() {
    for (int n : new int[] {0, 1, 2, 17, 255, 256, 257, 1000, 4096}) {
      for (int edge : new int[] {n + 1, Sizes.TABLE_SIZE, 32 * n, Integer.MAX_VALUE - 1}) {
        for (long v = Math.max(n, edge - 1); v <= edge + 1L; v++) {
          double exact = SeededSets.log2Binomial((int) v, n);
          assertEquals(exact, Sizes.log2Binomial((int) v, n), 1e-8, v + " choose " + n);
        }
      }
    }
  }

  @Test
  void theFormHoldsEverySetWithinTwoBits() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(200); round++) {
      int n = SeededSets.logUniform(random, Sizes.MAX_KEYS);
      int valid = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      BigInteger sets = BigInteger.ONE;
      for (int i = 0; i < n; i++) {
        sets = sets.multiply(BigInteger.valueOf(valid - i)).divide(BigInteger.valueOf(i + 1));
      }
      double size = Sizes.size(valid, n);
      BigInteger room = BigInteger.valueOf(Sizes.spillUniverse(size));
      assertTrue(room.shiftLeft(Sizes.rawBits(size)).compareTo(sets) >= 0);
      assertTrue(Sizes.rootBits(size) <= SeededSets.log2Binomial(valid, n) + 2);
    }
  }

  @Test
  void theOnlyPossibleSetTakesNoBits() {
    assertEquals(0, Sizes.rootBits(Sizes.size(Integer.MAX_VALUE, 0)));
    assertEquals(0, Sizes.rootBits(Sizes.size(Sizes.MAX_KEYS, Sizes.MAX_KEYS)));
  }
}
