package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RankCodeTest {
  @Test
  void intervalsAreDisjointFitThePivotsAndHoldTheChildren() {
    Random random = SeededSets.random();
    PivotCode pivot = new PivotCode();
    RankCode code = new RankCode();
    for (int round = 0; round < SeededSets.rounds(300); round++) {
      int others = 16 + SeededSets.logUniform(random, Sizes.MAX_KEYS - 17);
      int priority = others + SeededSets.logUniform(random, Integer.MAX_VALUE - 1 - others);
      int left =
          round % 2 == 0 ? random.nextInt(priority) : SeededSets.logUniform(random, priority);
      int right = priority - left;
      pivot.set(priority, others + 1);
      int e = pivot.exponent;
      for (int rank = Math.max(0, others - right); rank <= Math.min(others, left); rank++) {
        code.set(rank, others, left, right, e);
        long start = code.start;
        long width = code.width;
        assertTrue(start + width <= pivot.width);
        assertEquals(rank, code.search(start, others, left, right, e));
        assertEquals(rank, code.search(start + width - 1, others, left, right, e));
        assertEquals(start, code.start);

        double leftSize = Sizes.size(left, rank);
        double rightSize = Sizes.size(right, others - rank);
        int gap = e - Sizes.rawBits(leftSize) - Sizes.rawBits(rightSize);
        long pairs = Sizes.spillUniverse(leftSize) * Sizes.spillUniverse(rightSize);
        assertTrue(gap >= 0 && (pairs - 1) >>> Math.min(gap, 63) < width);
      }
      assertEquals(RankCode.NONE, code.search(pivot.width + 10_000, others, left, right, e));
    }
  }
}
