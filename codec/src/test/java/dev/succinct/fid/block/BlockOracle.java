package dev.succinct.fid.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/** Checks the contract of {@link BlockCoding} on one set, against the sorted array. */
public final class BlockOracle {
  /** A bitmap of a larger universe would only take time. */
  private static final int MAX_BITMAP = 1 << 17;

  /** Blocks and universes up to this size are checked at every place, and larger at as many. */
  private static final int PROBES = 24;

  private BlockOracle() {}

  /** Encodes among random bytes, which no reader may depend on and no writer may change. */
  public static void check(Coding coding, int[] keys, int universe, Random random) {
    if (coding == Coding.BITMAP && universe > MAX_BITMAP) {
      return;
    }
    BlockCoding blocks = coding.blocks();
    int n = keys.length;
    if (coding == Coding.PACKED
        && IntStream.range(0, n).anyMatch(i -> Gaps.before(keys, i) >= 1 << 15)) {
      assertEquals(Integer.MAX_VALUE, blocks.bits(keys, n, universe));
      assertEquals(BlockCoding.FAILED, blocks.encode(keys, n, universe, new byte[0], 0));
      return;
    }
    int length = Bits.bytes(blocks.bits(keys, n, universe));
    int offset = random.nextInt(10);
    int end = offset + length;
    byte[] bytes = new byte[end + Bits.PADDING];
    random.nextBytes(bytes);
    byte[] before = bytes.clone();
    assertEquals(length, blocks.encode(Arrays.copyOf(keys, n + 1), n, universe, bytes, offset));
    assertTrue(Arrays.equals(before, 0, offset, bytes, 0, offset));
    assertTrue(Arrays.equals(before, end, bytes.length, bytes, end, bytes.length));
    assertEquals(length, blocks.length(bytes, offset, n, universe));

    int base = random.nextInt(Integer.MAX_VALUE - universe + 1);
    int[] decoded = new int[n + random.nextInt(2) * random.nextInt(100)];
    blocks.decode(bytes, offset, n, universe, base, decoded);
    assertArrayEquals(
        Arrays.stream(keys).map(key -> key + base).toArray(), Arrays.copyOf(decoded, n));

    for (int probe = 0; probe < Math.min(universe, PROBES); probe++) {
      int i = n <= PROBES || probe < 2 ? Math.floorMod(probe - 1, n) : random.nextInt(n);
      assertEquals(keys[i], blocks.select(bytes, offset, n, universe, i));
      for (int x : new int[] {probe, universe - 1 - probe, keys[i] - 1, keys[i], keys[i] + 1}) {
        if (x >= 0 && x < universe) {
          int at = Arrays.binarySearch(keys, x);
          int rank = at < 0 ? ~at : at;
          long hit = BlockCoding.hit(rank, rank < n ? keys[rank] : universe);
          assertEquals(hit, blocks.seek(bytes, offset, n, universe, x));
        }
      }
    }
    if (blocks instanceof WordCoding words && universe <= MAX_BITMAP) {
      int from = random.nextBoolean() ? 0 : random.nextInt(universe);
      int to = random.nextBoolean() ? universe : from + random.nextInt(universe - from);
      int shift = random.nextInt(200) - from;
      BitSet expected = new BitSet();
      Arrays.stream(keys).filter(k -> k >= from && k < to).forEach(k -> expected.set(k + shift));
      long[] actual = new long[(to + shift + 63) / 64];
      words.addTo(bytes, offset, n, universe, from, to, actual, shift);
      assertEquals(expected, BitSet.valueOf(actual));
    }
  }
}
