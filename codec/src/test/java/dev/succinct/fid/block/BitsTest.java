package dev.succinct.fid.block;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.fid.SeededSets;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** {@link Bits} and {@link BitWriter} against a {@link BitSet}, which has the same bit order. */
class BitsTest {
  private static final int BYTES = 48;

  private final Random random = SeededSets.random();

  @Test
  void readsAndSearchesMatchAScan() {
    for (int round = 0; round < SeededSets.rounds(40); round++) {
      byte[] bytes = new byte[BYTES + Bits.PADDING];
      double density = Math.pow(0.5, round % 8);
      for (int bit = 0; bit < bytes.length * 8; bit++) {
        boolean one = random.nextDouble() < density == round % 16 < 8;
        bytes[bit >>> 3] |= (byte) (one ? 1 << (bit & 7) : 0);
      }
      for (int from = 0; from < BYTES * 8; from++) {
        checkFrom(bytes, from);
      }
    }
  }

  private static void checkFrom(byte[] bytes, int from) {
    BitSet model = BitSet.valueOf(bytes);
    int ones = 0;
    long value = 0;
    for (int bit = from; bit < BYTES * 8; bit++) {
      int width = bit - from;
      if (width <= Integer.SIZE) {
        assertEquals((int) value, Bits.read(bytes, from, width));
      }
      if (width <= 57) {
        assertEquals(value, Bits.window(bytes, from) & Bits.mask(width));
        value |= model.get(bit) ? 1L << width : 0;
      }
      if (from % 8 == 0) {
        assertEquals(ones, Bits.countOnes(bytes, from / 8, width));
      }
      if (!model.get(bit)) {
        assertEquals(bit, Bits.selectZero(bytes, from, width - ones));
        continue;
      }
      if (ones == 0) {
        assertEquals(bit, Bits.nextOne(bytes, from));
      }
      assertEquals(bit, Bits.selectOne(bytes, from, ones++));
    }
  }

  @Test
  void selectInWordFindsEveryOne() {
    for (int round = 0; round < SeededSets.rounds(3000); round++) {
      long word = round == 0 ? -1L : random.nextLong();
      for (int thinnings = round % 5; thinnings > 0; thinnings--) {
        word &= random.nextLong();
      }
      int rank = 0;
      for (long rest = word; rest != 0; rest &= rest - 1) {
        assertEquals(Long.numberOfTrailingZeros(rest), Bits.selectInWord(word, rank++));
      }
    }
  }

  @Test
  void aSearchThatFindsNothingEnds() {
    byte[] zeros = new byte[BYTES];
    assertThrows(IndexOutOfBoundsException.class, () -> Bits.nextOne(zeros, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> Bits.selectOne(zeros, 3, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> Bits.selectZero(zeros, 0, BYTES * 8));
  }

  @Test
  void widthsAroundEveryPowerOfTwo() {
    for (int power = 0; power < 63; power++) {
      for (long x = (1L << power) - 1; x <= (1L << power) + 1; x++) {
        int width = BigInteger.valueOf(x).bitLength();
        assertEquals(width, Bits.width(x));
        assertEquals(Math.max(0, width - 1), Bits.log2(x));
        if (power < 33) {
          assertEquals(x / 8 + (x % 8 == 0 ? 0 : 1), Bits.bytes(x));
        }
      }
    }
  }

  @Test
  void theWriterAppendsAndTouchesNoOtherByte() {
    for (int round = 0; round < SeededSets.rounds(1000); round++) {
      byte[] bytes = new byte[1000];
      Arrays.fill(bytes, (byte) -1);
      int offset = random.nextInt(9);
      BitSet expected = BitSet.valueOf(bytes);
      BitWriter writer = new BitWriter(bytes, offset);
      int bit = offset * 8;
      for (int writes = random.nextInt(30); writes > 0; writes--) {
        int width = random.nextInt(Integer.SIZE + 1);
        long value = random.nextLong();
        writer.write(value, width);
        for (int i = 0; i < width; i++) {
          expected.set(bit++, (value >>> i & 1) != 0);
        }
        int zeros = SeededSets.logUniform(random, 200);
        expected.clear(bit, bit + zeros);
        bit += zeros;
        if (random.nextBoolean()) {
          writer.writeZeros(zeros);
        } else {
          writer.writeUnary(zeros);
          bit++;
        }
      }
      expected.clear(bit, bit + (-bit & 7));
      assertEquals((bit + 7) / 8 - offset, writer.finish());
      assertEquals(expected, BitSet.valueOf(bytes));
    }
  }
}
