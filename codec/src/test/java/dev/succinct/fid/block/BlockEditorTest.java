package dev.succinct.fid.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockEditorTest {
  private static final int OFFSET = 5;

  private final Random random = SeededSets.random();

  @ParameterizedTest
  @EnumSource(names = {"BITMAP", "ELIAS_FANO", "RUNS", "EXP_GOLOMB"})
  void editsMatchASortedArrayAndStayInTheirRoom(Coding coding) {
    BlockCoding blocks = coding.blocks();
    BlockEditor editor = BlockEditor.of(coding);
    int edits = 0;
    int declined = 0;
    for (int round = 0; round < SeededSets.rounds(300); round++) {
      int size = 1 + SeededSets.logUniform(random, 300);
      int most = coding == Coding.BITMAP ? 5000 : Integer.MAX_VALUE;
      int universe = round % 8 == 0 ? most : size + SeededSets.logUniform(random, most - size);
      int[] keys = SeededSets.anyShape(random, size, universe);
      byte[] bytes = new byte[4000];
      random.nextBytes(bytes);
      int room = blocks.encode(keys, size, universe, bytes, OFFSET);
      for (int step = 0; step < 40; step++) {
        int n = keys.length;
        int near = Math.floorMod(keys[random.nextInt(n)] + random.nextInt(3) - 1, universe);
        int x = random.nextInt(4) == 0 ? random.nextInt(universe) : near;
        boolean insert = Arrays.binarySearch(keys, x) < 0;
        if (n == 1 && !insert) {
          continue;
        }
        byte[] before = bytes.clone();
        assertEquals(
            BlockEditor.UNCHANGED, editor.edit(bytes, OFFSET, room, n, universe, x, !insert));
        int length = editor.edit(bytes, OFFSET, room, n, universe, x, insert);
        IntStream others = Arrays.stream(keys).filter(key -> key != x);
        keys = (insert ? IntStream.concat(others, IntStream.of(x)).sorted() : others).toArray();
        if (length == BlockEditor.DECLINED || length > room) {
          assertArrayEquals(before, bytes);
        }
        if (length == BlockEditor.DECLINED) {
          room = blocks.encode(keys, keys.length, universe, bytes, OFFSET);
          declined++;
          continue;
        }
        if (length > room) {
          room = length;
          assertEquals(length, editor.edit(bytes, OFFSET, room, n, universe, x, insert));
        }
        int end = OFFSET + room;
        assertTrue(Arrays.equals(before, 0, OFFSET, bytes, 0, OFFSET));
        assertTrue(Arrays.equals(before, end, bytes.length, bytes, end, bytes.length));
        assertEquals(length, blocks.length(bytes, OFFSET, keys.length, universe));
        int[] decoded = new int[keys.length];
        blocks.decode(bytes, OFFSET, keys.length, universe, 0, decoded);
        assertArrayEquals(keys, decoded);
        room = length;
        edits++;
      }
    }
    assertTrue(edits > 3 * declined, edits + " edits, " + declined + " declined");
  }

  @Test
  void moveShiftsItsBitsAndNoOthers() {
    for (int round = 0; round < SeededSets.rounds(5000); round++) {
      byte[] bytes = new byte[64 + Bits.PADDING];
      random.nextBytes(bytes);
      int count = SeededSets.logUniform(random, 400);
      int from = random.nextInt(513 - count);
      int to = random.nextInt(513 - count);
      BitSet old = BitSet.valueOf(bytes);
      BitSet expected = BitSet.valueOf(bytes);
      for (int i = 0; i < count; i++) {
        expected.set(to + i, old.get(from + i));
      }
      BitEdits.move(bytes, from, from + count, to - from);
      assertEquals(expected, BitSet.valueOf(bytes));
    }
  }
}
