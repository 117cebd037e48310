package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreapTest {
  private final Random random = SeededSets.random();
  private final TreapCoding coding = new TreapCoding();
  private final TreapWriter writer = new TreapWriter();

  @Test
  void allSubsetsOfSmallUniverses() {
    for (int universe = 0; universe <= 13; universe++) {
      checkAllSubsets(universe, 0);
    }
    // Only these are large enough to have pivots.
    checkAllSubsets(21, LeafCode.MAX_KEYS + 1);
  }

  private void checkAllSubsets(int universe, int minSize) {
    for (long mask = 0; mask < 1L << universe; mask++) {
      if (Long.bitCount(mask) >= minSize) {
        int[] keys = BitSet.valueOf(new long[] {mask}).stream().toArray();
        byte[] bytes = check(keys, universe);
        for (int x = 0; x < universe; x++) {
          checkSeek(keys, bytes, universe, x);
        }
        if (universe > 0) {
          checkUpdates(keys, universe, 1);
        }
      }
    }
  }

  @Test
  void randomSets() {
    for (int round = 0; round < SeededSets.rounds(600); round++) {
      int n = round < 3 ? Sizes.MAX_KEYS : SeededSets.logUniform(random, Sizes.MAX_KEYS);
      int universe = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      universe = round % 10 == 0 ? Integer.MAX_VALUE : universe;
      check(SeededSets.anyShape(random, n, universe), universe);
    }
  }

  @Test
  void updatesGiveTheBytesOfAFreshEncoding() {
    for (int round = 0; round < SeededSets.rounds(200); round++) {
      int n = SeededSets.logUniform(random, 1500);
      int universe = n + 1 + SeededSets.logUniform(random, Integer.MAX_VALUE - n - 1);
      checkUpdates(SeededSets.anyShape(random, n, universe), universe, 40);
    }
  }

  @Test
  void adversarialKeys() throws InterruptedException {
    int n = Sizes.MAX_KEYS - 8;
    int[][] sets = {
      IntStream.range(0, n).map(i -> i * 4096).toArray(),
      IntStream.range(0, n).toArray(),
      IntStream.range(0, n).map(i -> Integer.MAX_VALUE - n + i).toArray(),
      withWeights(n, 0, 0),
      withWeights(n, Weights.W - 1, Weights.W - 1),
      withWeights(Weights.W, 0, Weights.W - 1)
    };
    // Some of these treaps are paths, which recursion could not walk on so small a stack.
    AtomicInteger passed = new AtomicInteger();
    Runnable checks =
        () -> {
          for (int[] keys : sets) {
            check(keys, Integer.MAX_VALUE);
            check(keys, keys[keys.length - 1] + 1);
            checkUpdates(keys, Integer.MAX_VALUE, 8);
            passed.incrementAndGet();
          }
        };
    Thread thread = new Thread(null, checks, "small stack", 200_000);
    thread.start();
    thread.join();
    assertEquals(sets.length, passed.get());
  }

  /** One key in each subchunk, with weights that rise evenly from the first to the last. */
  private static int[] withWeights(int n, int first, int last) {
    int[] keys = new int[n];
    for (int i = 0; i < n; i++) {
      keys[i] = i * Weights.W;
      while (Weights.weight(keys[i]) != first + (last - first) * i / (n - 1)) {
        keys[i]++;
      }
    }
    return keys;
  }

  /** Damage beside the path neither disturbs an operation nor is mended by one. */
  @Test
  void operationsDecodeNothingBesideTheirPath() {
    int n = 2000;
    int universe = 1_000_000;
    int[] keys = SeededSets.uniform(new Random(1), n, universe);
    byte[] bytes = encode(keys, universe);
    Node root = new Node().open(bytes, 0, n, universe);
    root.decode(bytes);
    int damaged = root.rightRawBits / 8;
    assertTrue(damaged > 50 && root.leftN > 50);
    Arrays.fill(bytes, 0, damaged, (byte) 0x5A);
    for (int i = 0; i < root.leftN; i++) {
      assertEquals(keys[i], coding.select(bytes, 0, n, universe, i));
      checkSeek(keys, bytes, universe, keys[i]);
      byte[] updated = new byte[bytes.length];
      assertTrue(writer.update(bytes, 0, n, universe, keys[i], false, updated, 0) > 0);
      assertTrue(Arrays.equals(bytes, 0, damaged, updated, 0, damaged));
    }
  }

  @Test
  void aNodeThatWouldBeMisreadFails() {
    Node node = new Node();
    node.root(0, 100, 10_000);
    Pivot pivot = new Pivot();
    pivot.find(9_950, 0, 10_000, Weights.W, 10_000);
    node.divide(pivot.key, 50);
    assertTrue(node.encode(new byte[200]) >= 0);
    node.rightSpill = Sizes.spillUniverse(Sizes.size(node.rightValid, 49));
    assertEquals(Node.FAILED, node.encode(new byte[200]));
    assertEquals(TreapWriter.FAILED, writer.encode(new int[] {9, 5}, 2, 99, new byte[99], 0));
  }

  @Test
  void damagedBytesGiveAnErrorOrAscendingKeysInRange() {
    int refused = 0;
    for (int round = 0; round < SeededSets.rounds(3000); round++) {
      int n = 1 + SeededSets.logUniform(random, 300);
      int universe = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      byte[] bytes = encode(SeededSets.anyShape(random, n, universe), universe);
      bytes[random.nextInt(bytes.length - Bits.PADDING + 1)] ^= (byte) (1 << random.nextInt(8));
      if (round % 4 == 0) {
        random.nextBytes(bytes);
      }
      try {
        int[] keys = new int[n];
        coding.decode(bytes, 0, n, universe, 0, keys);
        assertArrayEquals(Arrays.stream(keys).sorted().distinct().toArray(), keys);
        assertTrue(keys[0] >= 0 && keys[n - 1] < universe);
      } catch (CorruptFidException e) {
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  private byte[] check(int[] keys, int universe) {
    int n = keys.length;
    byte[] bytes = encode(keys, universe);
    long bits = coding.bits(keys, n, universe);
    assertTrue(BitSet.valueOf(bytes).length() <= bits);
    assertTrue(bits <= SeededSets.log2Binomial(universe, n) + 2);
    int[] decoded = new int[n];
    coding.decode(bytes, 0, n, universe, 0, decoded);
    assertArrayEquals(keys, decoded);
    for (int i = 0; i < n; i += 1 + random.nextInt(1 + n / 16)) {
      assertEquals(keys[i], coding.select(bytes, 0, n, universe, i));
      for (int x : new int[] {keys[i], Math.max(0, keys[i] - 1), random.nextInt(universe)}) {
        checkSeek(keys, bytes, universe, x);
      }
    }
    return bytes;
  }

  private void checkUpdates(int[] initial, int universe, int updates) {
    int[] keys = initial;
    byte[] bytes = encode(keys, universe);
    for (int i = 0; i < updates; i++) {
      int n = keys.length;
      int x = n > 0 && random.nextBoolean() ? keys[random.nextInt(n)] : random.nextInt(universe);
      boolean insert = Arrays.binarySearch(keys, x) < 0;
      byte[] out = new byte[bytes.length + 8];
      random.nextBytes(out);
      assertEquals(TreapWriter.UNCHANGED, writer.update(bytes, 0, n, universe, x, !insert, out, 3));
      int length = writer.update(bytes, 0, n, universe, x, insert, out, 3);
      IntStream others = Arrays.stream(keys).filter(key -> key != x);
      keys = (insert ? IntStream.concat(others, IntStream.of(x)).sorted() : others).toArray();
      bytes = Arrays.copyOf(Arrays.copyOfRange(out, 3, 3 + length), length + Bits.PADDING);
      assertArrayEquals(encode(keys, universe), bytes);
    }
  }

  private byte[] encode(int[] keys, int universe) {
    int length = Bits.bytes(coding.bits(keys, keys.length, universe));
    byte[] bytes = new byte[length + Bits.PADDING];
    assertEquals(length, coding.encode(keys, keys.length, universe, bytes, 0));
    assertEquals(length, coding.length(bytes, 0, keys.length, universe));
    return bytes;
  }

  private void checkSeek(int[] keys, byte[] bytes, int universe, int x) {
    int at = Arrays.binarySearch(keys, x);
    int rank = at < 0 ? ~at : at;
    long expected = BlockCoding.hit(rank, rank < keys.length ? keys[rank] : universe);
    assertEquals(expected, coding.seek(bytes, 0, keys.length, universe, x));
  }
}
