package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.SeededSets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightsTest {
  @Test
  void eachSubchunkHoldsEachWeightOnce() {
    for (int first : new int[] {0, 77 * Weights.W, Integer.MAX_VALUE - Weights.W + 1}) {
      int[] weights =
          IntStream.range(0, Weights.W).map(i -> Weights.weight(first + i)).sorted().toArray();
      assertArrayEquals(IntStream.range(0, Weights.W).toArray(), weights);
    }
  }

  @Test
  void countsAndPrioritiesMatchAScan() {
    Random random = SeededSets.random();
    Pivot pivot = new Pivot();
    for (int round = 0; round < SeededSets.rounds(300); round++) {
      int length = SeededSets.logUniform(random, 5000);
      int a = Integer.MAX_VALUE - length;
      a = round % 3 == 0 ? a : round % 3 == 1 ? 0 : random.nextInt(a);
      int b = a + length;
      int t = random.nextBoolean() ? 1 + random.nextInt(Weights.W) : Weights.W - random.nextInt(3);
      int[] valid = IntStream.range(a, b).filter(x -> Weights.weight(x) < t).toArray();
      assertEquals(valid.length, Weights.count(b, t) - Weights.count(a, t));
      Integer[] byPriority = Arrays.stream(valid).boxed().toArray(Integer[]::new);
      Arrays.sort(byPriority, Comparator.comparingInt(Weights::weight).thenComparing(x -> -x));
      for (int i = 0; i < valid.length; i++) {
        assertEquals(valid[i], Weights.key(Weights.count(a, t) + i, t));
        pivot.find(i, a, b, t, valid.length);
        assertEquals(byPriority[i], pivot.key);
        assertEquals(Weights.weight(pivot.key), pivot.weight);
        assertEquals(
            Weights.count(pivot.key, pivot.weight) - Weights.count(a, pivot.weight),
            pivot.leftValid);
      }
    }
  }
}
