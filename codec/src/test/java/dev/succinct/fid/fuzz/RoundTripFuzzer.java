package dev.succinct.fid.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.BlockOracle;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.treap.TreapCoding;
import dev.succinct.fid.treap.TreapWriter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Hunts for a set that a coding misreads, or on which the treap fails, exceeds its bound or
 * remembers its history.
 */
public final class RoundTripFuzzer {
  private static final BlockCoding TREAP = Coding.TREAP.blocks();

  private RoundTripFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Input input = new Input(data);
    Coding coding = Coding.byId(input.upTo(Coding.values().length - 1));
    int spare = number(input);
    int pick = input.upTo(0xFFFF);
    int[] keys = keys(input);
    int n = keys.length;
    int universe = (int) Math.min(Integer.MAX_VALUE, keys[n - 1] + 1L + spare);
    BlockOracle.check(coding, keys, universe, new Random(pick));

    assertTrue(TREAP.bits(keys, n, universe) <= SeededSets.log2Binomial(universe, n) + 2);
    int x = keys[pick % n];
    byte[] with = encode(keys, universe);
    byte[] without = encode(Arrays.stream(keys).filter(key -> key != x).toArray(), universe);
    assertArrayEquals(without, update(with, n, universe, x, false));
    assertArrayEquals(with, update(without, n - 1, universe, x, true));
  }

  /** Stretches of keys at equal steps, so that a few bytes make a large, regular set. */
  private static int[] keys(Input input) {
    IntStream.Builder keys = IntStream.builder();
    long key = Math.min(number(input), Integer.MAX_VALUE - 1);
    keys.add((int) key);
    for (int n = 1; input.hasMore(); ) {
      long step = 1L + number(input);
      for (int left = 1 << input.upTo(6); left > 0 && n < TreapCoding.MAX_KEYS; left--) {
        if (key + step < Integer.MAX_VALUE) {
          key += step;
          keys.add((int) key);
          n++;
        }
      }
    }
    return keys.build().toArray();
  }

  /** Of any width, each as likely as the next. */
  private static int number(Input input) {
    return input.upTo((int) Bits.mask(input.upTo(31)));
  }

  private static byte[] encode(int[] keys, int universe) {
    int length = Bits.bytes(TREAP.bits(keys, keys.length, universe));
    byte[] bytes = new byte[length + Bits.PADDING];
    assertEquals(length, TREAP.encode(keys, keys.length, universe, bytes, 0));
    return bytes;
  }

  private static byte[] update(byte[] in, int n, int universe, int x, boolean insert) {
    byte[] out = new byte[in.length + Long.BYTES];
    int length = new TreapWriter().update(in, 0, n, universe, x, insert, out, 0);
    assertTrue(length >= 0);
    return Arrays.copyOf(out, length + Bits.PADDING);
  }
}
