package dev.succinct.fid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PairsTest {
  @Test
  void agreesWithAnArray() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(500); round++) {
      int n = 1 + random.nextInt(64);
      int top = n + SeededSets.logUniform(random, Integer.MAX_VALUE - 1 - n);
      int[] values = SeededSets.anyShape(random, n, top);
      long[] pairs = Pairs.of(values, top);
      int changed = random.nextInt(n);
      for (int change : new int[] {1, -1}) {
        Pairs.addAfter(pairs, changed, change);
        Arrays.setAll(values, i -> i > changed ? values[i] + change : values[i]);
        for (int i = 0; i < n; i++) {
          assertEquals(values[i], Pairs.get(pairs, i));
          assertEquals(i, Pairs.floor(pairs, values[i]));
          assertEquals(i - 1, values[i] == 0 ? -1 : Pairs.floor(pairs, values[i] - 1));
        }
      }
    }
  }
}
