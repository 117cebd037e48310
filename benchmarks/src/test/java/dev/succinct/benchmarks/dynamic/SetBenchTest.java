package dev.succinct.benchmarks.dynamic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SetBenchTest {
  @Test
  void aShuffleHoldsEachKeyOnce() {
    int[] keys = new Shape(5000, 1).shuffled(5000);
    assertArrayEquals(IntStream.range(0, 5000).toArray(), Arrays.stream(keys).sorted().toArray());
  }

  @Test
  void theBoundIsTheLogarithmOfTheNumberOfSets() {
    assertEquals(2_598_960, Math.pow(2, new Shape(52, 5).boundBits()), 1e-3);
  }

  @Test
  void allSubjectsDoTheSameWork() {
    int[] expected = answers(Subject.ROARING);
    for (Subject subject : Subject.values()) {
      assertArrayEquals(expected, answers(subject));
    }
  }

  /** Enough steps to go round the ring. */
  private static int[] answers(Subject subject) {
    SetBench.Window window = new SetBench.Window();
    window.universe = 200_000;
    window.size = 3000;
    window.subject = subject.name();
    window.build();
    SetBench bench = new SetBench();
    return IntStream.range(0, 7000).map(step -> bench.mix(window)).toArray();
  }
}
