package dev.succinct.fid.treap;

import dev.succinct.fid.block.Bits;

/**
 * The tabulation weights h(x) (paper, section 3). The universe is cut into subchunks of W keys, and
 * within each the weights are one fixed permutation of [W], rotated by a hash of the subchunk.
 *
 * <p>So each subchunk holds each weight once. That gives what compression needs: the keys that are
 * lighter than a bound can be counted in constant time, and a weight and a subchunk name a key.
 */
final class Weights {
  static final int LOG_W = 10;

  /** The number of weights, and of keys in a subchunk. */
  static final int W = 1 << LOG_W;

  private static final int WORDS = W / Long.SIZE;
  private static final int ROW = W + 1;

  private static final short[] PERMUTATION = new short[W];
  private static final short[] INVERSE = new short[W];

  /** At {@code word * ROW + t}: which of the word's 64 places have a weight below t. */
  private static final long[] LIGHTER = new long[WORDS * ROW];

  /** At the same index: how many places of the earlier words do. One more row holds the totals. */
  private static final short[] LIGHTER_BEFORE = new short[(WORDS + 1) * ROW];

  static {
    // A Fisher-Yates shuffle, driven by Knuth's 64-bit linear congruential generator.
    long state = 251019175;
    for (int i = 0; i < W; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int other = (int) ((state >>> 33) % (i + 1));
      PERMUTATION[i] = PERMUTATION[other];
      PERMUTATION[other] = (short) i;
    }
    for (int i = 0; i < W; i++) {
      INVERSE[PERMUTATION[i]] = (short) i;
    }
    for (int word = 0; word < WORDS; word++) {
      for (int t = 1; t <= W; t++) {
        int at = word * ROW + t;
        int place = INVERSE[t - 1];
        LIGHTER[at] = LIGHTER[at - 1] | (place >>> 6 == word ? 1L << place : 0);
        LIGHTER_BEFORE[at + ROW] = (short) (LIGHTER_BEFORE[at] + Long.bitCount(LIGHTER[at]));
      }
    }
  }

  private Weights() {}

  /** h(x). */
  static int weight(int x) {
    return PERMUTATION[(x + rotation(x >>> LOG_W)) & (W - 1)];
  }

  /** How many keys of [0, x) have a weight below t. */
  static int count(int x, int t) {
    int subchunk = x >>> LOG_W;
    int rotation = rotation(subchunk);
    int end = (x & (W - 1)) + rotation;
    return (subchunk + (end >>> LOG_W)) * t + lighter(end & (W - 1), t) - lighter(rotation, t);
  }

  /** The inverse of {@link #count}: the key of weight below t that has that many before it. */
  static int key(int count, int t) {
    if (t == W) {
      return count;
    }
    int subchunk = count / t;
    int rotation = rotation(subchunk);
    int target = count - subchunk * t + lighter(rotation, t);
    target -= target >= t ? t : 0;
    // Right at once if t is near W, as it is in all but the last levels of a treap.
    int word = target * WORDS / t;
    while (LIGHTER_BEFORE[word * ROW + t] > target) {
      word--;
    }
    while (LIGHTER_BEFORE[(word + 1) * ROW + t] <= target) {
      word++;
    }
    int at = word * ROW + t;
    int place = word * Long.SIZE + Bits.selectInWord(LIGHTER[at], target - LIGHTER_BEFORE[at]);
    return (subchunk << LOG_W) + ((place - rotation) & (W - 1));
  }

  /** The place in the permutation that has a weight. */
  static int place(int weight) {
    return INVERSE[weight];
  }

  /** How many of the permutation's first y places, {@code y < W}, have a weight below t. */
  static int lighter(int y, int t) {
    int at = (y >>> 6) * ROW + t;
    return LIGHTER_BEFORE[at] + Long.bitCount(LIGHTER[at] & ((1L << y) - 1));
  }

  /** Without this, keys at a stride that W divides would share a weight and form a path. */
  static int rotation(int subchunk) {
    int mixed = subchunk * 0x9E3779B1;
    return ((mixed ^ (mixed >>> 15)) * 0x85EBCA6B) >>> (Integer.SIZE - LOG_W);
  }
}
