package dev.succinct.search.select;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Draws ranks without replacement. */
public final class RandomRanks {
  private RandomRanks() {}

  /**
   * A uniform subset of {@code [0, total)} with {@code min(n, total)} members, ascending. This is
   * Floyd's algorithm, which draws once per member however close n is to the total.
   */
  public static long[] draw(long total, int n, long seed) {
    long[] ranks = new long[(int) Math.min(n, total)];
    if (ranks.length == total) {
      Arrays.setAll(ranks, i -> i);
      return ranks;
    }
    SplittableRandom random = new SplittableRandom(seed);
    Set<Long> drawn = new HashSet<>();
    for (int i = 0; i < ranks.length; i++) {
      long top = total - ranks.length + i;
      long rank = random.nextLong(top + 1);
      ranks[i] = drawn.contains(rank) ? top : rank;
      drawn.add(ranks[i]);
    }
    Arrays.sort(ranks);
    return ranks;
  }
}
