package dev.succinct.fid;

/**
 * Ascending ints {@code >= 0}, two to a word, which are compared with a target a word at a time, as
 * the keys of a fusion node are. Whole keys beat a fusion node's sketches here, which take longer
 * to extract than they save.
 */
final class Pairs {
  /** The top bit of each half, which no value has. */
  private static final long GUARDS = 0x8000000080000000L;

  private static final long BOTH = 0x0000000100000001L;

  private Pairs() {}

  /**
   * Packs the values. If their number is odd, {@code filler} follows, which no target may reach.
   */
  static long[] of(int[] values, int filler) {
    long[] pairs = new long[(values.length + 1) / 2];
    for (int i = 0; i < pairs.length; i++) {
      long second = 2 * i + 1 < values.length ? values[2 * i + 1] : filler;
      pairs[i] = second << Integer.SIZE | values[2 * i];
    }
    return pairs;
  }

  static int get(long[] pairs, int i) {
    return (int) (pairs[i >>> 1] >>> (i << 5));
  }

  /** The last value that is at most the target: a guard survives the subtraction of each such. */
  static int floor(long[] pairs, int target) {
    long twice = target * BOTH | GUARDS;
    int atMost = 0;
    for (long pair : pairs) {
      atMost += Long.bitCount((twice - pair) & GUARDS);
    }
    return atMost - 1;
  }

  /** Adds {@code change} to each value after the {@code i}-th, and to the filler. */
  static void addAfter(long[] pairs, int i, int change) {
    pairs[i >>> 1] += (long) (change & ((i & 1) - 1)) << Integer.SIZE;
    for (int later = (i >>> 1) + 1; later < pairs.length; later++) {
      pairs[later] += change * BOTH;
    }
  }
}
