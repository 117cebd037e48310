package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PivotCodeTest {
  /** A round trip tests only the symbols it hits, so this compares neighbours directly. */
  @Test
  void neighbouringIntervalsDoNotOverlap() {
    Random random = SeededSets.random();
    PivotCode code = new PivotCode();
    for (int round = 0; round < SeededSets.rounds(100_000); round++) {
      int n = 17 + SeededSets.logUniform(random, Sizes.MAX_KEYS - 17);
      int j =
          switch (round % 4) {
            case 0 -> Integer.MAX_VALUE - 1 - random.nextInt(1 << 30);
            case 1 -> random.nextBoolean() ? 32 * n - 1 : Sizes.TABLE_SIZE - 1;
            default -> n - 1 + SeededSets.logUniform(random, Integer.MAX_VALUE - n - 1);
          };
      code.set(j, n);
      assertTrue(code.width > 0);
      long end = code.start + code.width;
      int exponent = code.exponent;
      code.set(j + 1, n);
      BigInteger next = BigInteger.valueOf(code.start).shiftLeft(code.exponent - exponent);
      assertTrue(BigInteger.valueOf(end).compareTo(next) <= 0, "j=" + j + " n=" + n);
    }
  }

  @Test
  void searchFindsBothEndsOfAnInterval() {
    Random random = SeededSets.random();
    PivotCode code = new PivotCode();
    for (int round = 0; round < SeededSets.rounds(5000); round++) {
      int n = 17 + SeededSets.logUniform(random, Sizes.MAX_KEYS - 17);
      int valid = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      int j = valid - 1 - SeededSets.logUniform(random, valid - n);
      code.set(j, n);
      BigInteger first = BigInteger.valueOf(code.start).shiftLeft(code.exponent);
      BigInteger end = BigInteger.valueOf(code.start + code.width).shiftLeft(code.exponent);
      for (BigInteger x : new BigInteger[] {first, end.subtract(BigInteger.ONE)}) {
        int shift = Math.max(0, x.bitLength() - 62);
        assertEquals(j, code.search(x.shiftRight(shift).longValueExact(), shift, n, valid));
      }
    }
  }
}
