package dev.succinct.codec.postings.ints;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntCodeTest {
  @Test
  void sequencesComeBackWholeAndInPieces() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(5_000); round++) {
      int n = 1 + random.nextInt(ListFormat.BLOCK_SIZE);
      int max =
          random.nextInt(8) == 0
              ? Integer.MAX_VALUE
              : SeededSets.logUniform(random, Integer.MAX_VALUE);
      int shape = random.nextInt(4);
      int[] values = new int[n];
      Arrays.setAll(
          values,
          i ->
              switch (shape) {
                case 0 -> max;
                case 1 -> (int) random.nextLong(max + 1L);
                case 2 -> SeededSets.logUniform(random, max);
                default -> random.nextInt(n) == 0 ? max : 0;
              });
      byte[] bytes = new byte[IntCode.maxBytes(n) + Bits.PADDING];
      random.nextBytes(bytes);
      BitWriter writer = new BitWriter(bytes, 0);
      IntCode.writeNamed(writer, values, n);
      int length = writer.finish();
      assertTrue(length <= IntCode.maxBytes(n));

      IntCursor cursor = new IntCursor();
      int[] decoded = new int[n];
      cursor.resetNamed(bytes, 0, n);
      cursor.readAll(decoded, n, 0);
      assertArrayEquals(values, decoded);
      assertEquals(length, Bits.bytes(cursor.end()));

      cursor.resetNamed(bytes, 0, n);
      for (int i = 0; i < n; i++) {
        int skipped = SeededSets.logUniform(random, n - 1 - i);
        cursor.skip(skipped);
        i += skipped;
        int some = 1 + SeededSets.logUniform(random, n - 1 - i);
        int[] sums = new int[some + IntCursor.SURPLUS];
        cursor.readSums(sums, some, round);
        for (int j = 0; j < some; j++) {
          assertEquals(values[i + j], sums[j] - (j == 0 ? round : sums[j - 1]));
        }
        i += some - 1;
      }
    }
  }
}
