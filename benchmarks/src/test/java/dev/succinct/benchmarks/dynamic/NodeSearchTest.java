package dev.succinct.benchmarks.dynamic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NodeSearchTest {
  @ParameterizedTest
  @EnumSource
  void everyCandidateAgreesWithAScan(NodeSearch search) {
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      int universe = Integer.MAX_VALUE >>> random.nextInt(24);
      int[] keys = random.ints(0, universe).distinct().limit(1 + round % 64).sorted().toArray();
      keys[0] = 0;
      IntUnaryOperator floor = search.over(keys);
      for (int key : keys) {
        for (int x : new int[] {key, Math.max(0, key - 1), random.nextInt(universe)}) {
          assertEquals(Arrays.stream(keys).filter(k -> k <= x).count() - 1, floor.applyAsInt(x));
        }
      }
    }
  }
}
