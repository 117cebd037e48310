package dev.succinct.fid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.Random;

/** Checks any implementation of {@link Fid} against a sorted array. */
public final class FidOracle {
  /** Sets up to this size are checked at every key, and larger ones at as many random keys. */
  private static final int PROBES = 300;

  /** {@link Fid#addTo} is checked only where its array is small. */
  private static final int SMALL_UNIVERSE = 1 << 24;

  private FidOracle() {}

  public static void check(int[] keys, int universe, Fid set) {
    assertEquals(universe, set.universe());
    assertEquals(keys.length, set.size());
    Random random = new Random(keys.length);
    checkAt(keys, set, 0);
    checkAt(keys, set, universe);
    checkAt(keys, set, Math.max(0, universe - 1));
    for (int probe = 0; probe < Math.min(keys.length, PROBES); probe++) {
      int i = keys.length <= PROBES ? probe : random.nextInt(keys.length);
      assertEquals(keys[i], set.select(i), "select");
      checkAt(keys, set, Math.max(0, keys[i] - 1));
      checkAt(keys, set, keys[i]);
      checkAt(keys, set, keys[i] + 1);
      checkAt(keys, set, random.nextInt(universe));
    }
    checkIteration(keys, set.iterator(), 0);
    for (int from : new int[] {universe, universe == 0 ? 0 : random.nextInt(universe)}) {
      checkIteration(keys, set.iterator(from), rank(keys, from));
    }
    if (universe <= SMALL_UNIVERSE) {
      checkWords(keys, set);
    }
    checkRefusals(set);
  }

  private static int rank(int[] keys, int x) {
    int found = Arrays.binarySearch(keys, x);
    return found >= 0 ? found : -found - 1;
  }

  private static void checkAt(int[] keys, Fid set, int x) {
    int rank = rank(keys, x);
    int successor = rank < keys.length ? keys[rank] : Fid.NONE;
    assertEquals(rank, set.rank(x), () -> "rank of " + x);
    assertEquals(successor, set.successor(x), () -> "successor of " + x);
    if (x < set.universe()) {
      int below = rank > 0 ? keys[rank - 1] : Fid.NONE;
      assertEquals(successor == x, set.contains(x), () -> "contains " + x);
      assertEquals(successor == x ? x : below, set.predecessor(x), () -> "predecessor of " + x);
    }
  }

  private static void checkIteration(int[] keys, PrimitiveIterator.OfInt iterator, int first) {
    for (int i = first; i < keys.length; i++) {
      assertEquals(keys[i], iterator.nextInt());
    }
    assertFalse(iterator.hasNext());
    assertThrows(NoSuchElementException.class, iterator::nextInt);
  }

  private static void checkWords(int[] keys, Fid set) {
    long[] expected = new long[(set.universe() + 63) / 64];
    for (int key : keys) {
      expected[key >>> 6] |= 1L << key;
    }
    long[] actual = new long[expected.length];
    set.addTo(actual);
    assertArrayEquals(expected, actual);
  }

  private static void checkRefusals(Fid set) {
    Class<IndexOutOfBoundsException> refusal = IndexOutOfBoundsException.class;
    for (int x : new int[] {-1, set.universe()}) {
      assertThrows(refusal, () -> set.contains(x));
      assertThrows(refusal, () -> set.predecessor(x));
    }
    for (int x : new int[] {-1, set.universe() + 1}) {
      assertThrows(refusal, () -> set.rank(x));
      assertThrows(refusal, () -> set.successor(x));
      assertThrows(refusal, () -> set.iterator(x));
    }
    assertThrows(refusal, () -> set.select(-1));
    assertThrows(refusal, () -> set.select(set.size()));
  }
}
