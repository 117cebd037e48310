package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Bits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RawBitsTest {
  @Test
  void copyMovesItsBitsAndNoOthers() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(5000); round++) {
      int bits = random.nextInt(400);
      byte[] in = new byte[Bits.bytes(bits) + Bits.PADDING];
      byte[] out = new byte[in.length];
      random.nextBytes(in);
      random.nextBytes(out);
      int count = random.nextInt(bits + 1);
      int from = random.nextInt(bits - count + 1);
      int to = random.nextInt(bits - count + 1);
      BitSet expected = BitSet.valueOf(out);
      expected.clear(to, to + count);
      out = Arrays.copyOf(expected.toByteArray(), in.length);
      BitSet.valueOf(in).get(from, from + count).stream().forEach(i -> expected.set(to + i));
      RawBits.copy(in, from, out, to, count);
      assertEquals(expected, BitSet.valueOf(out));
    }
  }
}
