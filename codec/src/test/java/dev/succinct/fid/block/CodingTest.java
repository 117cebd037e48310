package dev.succinct.fid.block;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CodingTest {
  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource
  void allSubsetsOfSmallUniverses(Coding coding) {
    for (int universe = 1; universe <= 10; universe++) {
      for (long mask = 1; mask < 1L << universe; mask++) {
        int[] keys = BitSet.valueOf(new long[] {mask}).stream().toArray();
        BlockOracle.check(coding, keys, universe, random);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void randomSets(Coding coding) {
    for (int round = 0; round < SeededSets.rounds(500); round++) {
      int n = 1 + SeededSets.logUniform(random, 2047);
      int universe = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      BlockOracle.check(coding, SeededSets.anyShape(random, n, universe), universe, random);
    }
  }

  /** Widths change where the universe, or its share for each key, passes a power of two. */
  @ParameterizedTest
  @EnumSource
  void keysAtTheEndsOfUniversesAroundEachThreshold(Coding coding) {
    for (int n : new int[] {1, 2, 17, 64}) {
      for (long threshold = n; threshold <= 1L << 31; threshold *= 2) {
        for (long size = Math.max(n, threshold - 1); size <= threshold + 1; size++) {
          int universe = (int) Math.min(size, Integer.MAX_VALUE);
          for (int low : new int[] {0, n / 2, n}) {
            int[] keys = IntStream.range(0, n).map(i -> i < low ? i : universe - n + i).toArray();
            BlockOracle.check(coding, keys, universe, random);
          }
        }
      }
    }
  }

  @Test
  void packedGroupsOfEveryWidth() {
    for (int round = 0; round < SeededSets.rounds(500); round++) {
      int[] keys = new int[1 + random.nextInt(200)];
      int widest = random.nextInt(17);
      for (int i = 0, key = -1; i < keys.length; i++) {
        key +=
            1 + random.nextInt(1 << (random.nextBoolean() ? widest : random.nextInt(widest + 1)));
        keys[i] = key;
      }
      BlockOracle.check(Coding.PACKED, keys, keys[keys.length - 1] + 1 + random.nextInt(9), random);
    }
  }

  @Test
  void compactTakesTheFewestBytesAndFastNeverTakesTheTreap() {
    for (int round = 0; round < SeededSets.rounds(500); round++) {
      int n = 1 + SeededSets.logUniform(random, 1023);
      int universe = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      int[] keys = SeededSets.anyShape(random, n, universe);
      long least =
          Coding.smallest(Mode.COMPACT, keys, n, universe).blocks().bits(keys, n, universe);
      for (Coding other : Coding.values()) {
        assertTrue(Bits.bytes(least) <= Bits.bytes(other.blocks().bits(keys, n, universe)));
      }
      assertNotEquals(Coding.TREAP, Coding.smallest(Mode.FAST, keys, n, universe));
    }
  }

  /** The worked examples of docs/format-sets.md. */
  @ParameterizedTest
  @CsvSource({
    "RUNS, 0, 02 dc 9c",
    "BITMAP, 1, 38 00 20",
    "ELIAS_FANO, 2, 53 0d 01",
    "RICE, 3, c3 47",
    "EXP_GOLOMB, 4, 60 0c 01",
    "TREAP, 5, 74 17",
    "PACKED, 6, 34 00 0f"
  })
  void idsAndBytesAreFrozen(Coding coding, int id, String hex) {
    assertEquals(id, coding.id());
    assertEquals(coding, Coding.byId(id));
    byte[] bytes = new byte[8 + Bits.PADDING];
    int length = coding.blocks().encode(new int[] {3, 4, 5, 21}, 4, 24, bytes, 0);
    assertEquals(hex, HexFormat.ofDelimiter(" ").formatHex(bytes, 0, length));
  }

  @Test
  void anUnknownIdIsDamage() {
    assertThrows(CorruptFidException.class, () -> Coding.byId(-1));
    assertThrows(CorruptFidException.class, () -> Coding.byId(Coding.values().length));
  }
}
