package dev.succinct.fid;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** Seeded random sets. {@code -Dtests.seed} picks other ones, and {@code tests.nightly} more. */
public final class SeededSets {
  private SeededSets() {}

  public static Random random() {
    return new Random(System.getProperty("tests.seed", "").hashCode());
  }

  public static int rounds(int quick) {
    return Boolean.getBoolean("tests.nightly") ? 30 * quick : quick;
  }

  /** From 0 to max, with each order of magnitude equally likely. */
  public static int logUniform(Random random, int max) {
    return (int) Math.min(max, (long) Math.pow(max + 2.0, random.nextDouble()) - 1);
  }

  /** n keys of [0, universe), by Floyd's sampling. */
  public static int[] uniform(Random random, int n, int universe) {
    Set<Integer> keys = new HashSet<>();
    for (int bound = universe - n; bound < universe; bound++) {
      if (!keys.add(random.nextInt(bound + 1))) {
        keys.add(bound);
      }
    }
    return keys.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** n keys of [0, universe): uniform, in one cluster, or in stretches of all densities. */
  public static int[] anyShape(Random random, int n, int universe) {
    int shape = random.nextInt(3);
    if (shape == 0) {
      return uniform(random, n, universe);
    }
    int[] keys = new int[n];
    int spare = universe - n;
    int next = 0;
    for (int done = 0; done < n; ) {
      int count = shape == 1 ? n : 1 + logUniform(random, n - done - 1);
      int gap = logUniform(random, spare);
      int holes = random.nextBoolean() ? 0 : logUniform(random, Math.min(spare - gap, 64 * count));
      for (int key : uniform(random, count, count + holes)) {
        keys[done++] = next + gap + key;
      }
      next += gap + count + holes;
      spare -= gap + holes;
    }
    return keys;
  }

  /** log2 C(universe, n), as a plain sum. */
  public static double log2Binomial(int universe, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Math.log((double) (universe - i) / (i + 1));
    }
    return sum / Math.log(2);
  }
}
