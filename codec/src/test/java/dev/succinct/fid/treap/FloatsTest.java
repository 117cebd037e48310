package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.SeededSets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatsTest {
  @Test
  void agreesWithStrictMath() {
    Random random = SeededSets.random();
    for (int i = 0; i < 100_000; i++) {
      double x = (random.nextDouble() - 0.5) * (i % 2 == 0 ? 4 : 1000);
      double power = StrictMath.pow(2, x);
      assertEquals(power, Floats.exp2(x), 2 * Math.ulp(power));
      assertEquals(x, Floats.log2(power), 2 * Math.ulp(Math.max(2, Math.abs(x))));
    }
  }

  @Test
  void wholePowersAreExact() {
    for (int k = -1000; k <= 1000; k++) {
      assertEquals(Math.scalb(1.0, k), Floats.exp2(k));
    }
    assertEquals(0, Floats.exp2(-50_000));
  }
}
