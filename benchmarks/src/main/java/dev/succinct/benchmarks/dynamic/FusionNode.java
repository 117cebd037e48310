package dev.succinct.benchmarks.dynamic;

import java.util.Arrays;

/**
 * Fredman and Willard's fusion node, for up to eight keys. At most seven bit positions tell them
 * apart, so each key's bits there, its <i>sketch</i>, fit a byte, and one subtraction compares a
 * sketch with all eight.
 */
final class FusionNode {
  static final int MAX_KEYS = 8;

  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = 0x8080808080808080L;

  private final int[] keys;

  /** A byte for each telling position, lowest first, and then 31, where every key has a zero. */
  private final long positions;

  /** A byte for each key, and then 0x7F, which is above any sketch of fewer than eight keys. */
  private final long sketches;

  /** Takes the ascending {@code all[from, to)}, none of them negative. */
  FusionNode(int[] all, int from, int to) {
    keys = Arrays.copyOfRange(all, from, to);
    int telling = 0;
    for (int i = 1; i < keys.length; i++) {
      telling |= Integer.highestOneBit(keys[i - 1] ^ keys[i]);
    }
    long packed = 31 * ONES;
    for (; telling != 0; telling ^= Integer.highestOneBit(telling)) {
      packed = packed << Byte.SIZE | (31 - Integer.numberOfLeadingZeros(telling));
    }
    positions = packed;
    packed = 0x7F * ONES;
    for (int i = keys.length - 1; i >= 0; i--) {
      packed = packed << Byte.SIZE | sketch(keys[i]);
    }
    sketches = packed;
  }

  /** The index of the last key that is at most x. The first must be. */
  int floor(int x) {
    // The sketch of x may misplace it, but one of its neighbours shares the longest prefix with x.
    int after = countAtMost(sketch(x));
    int difference =
        Math.min(x ^ keys[Math.max(0, after - 1)], x ^ keys[Math.min(after, keys.length - 1)]);
    if (difference == 0) {
      return after - 1;
    }
    // All keys with that prefix lie on one side of x, and the nearest end of their range sketches
    // to the right place.
    int bit = Integer.highestOneBit(difference);
    if ((x & bit) != 0) {
      return countAtMost(sketch((x ^ bit) | (bit - 1))) - 1;
    }
    return countAtMost(sketch((x | bit) & -bit) - 1) - 1;
  }

  /** Java 17 has no instruction that gathers bits, so this takes them one by one. */
  private int sketch(int x) {
    int sketch = 0;
    for (int i = 0; i < MAX_KEYS - 1; i++) {
      sketch |= (x >>> (int) (positions >>> (i * Byte.SIZE)) & 1) << i;
    }
    return sketch;
  }

  private int countAtMost(int sketch) {
    return Long.bitCount((((sketch * ONES) | TOPS) - sketches) & TOPS);
  }
}
