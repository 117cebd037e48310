package dev.succinct.fid.block;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads a byte array as a string of bits: bit {@code i} is bit {@code i % 8} of byte {@code i / 8}.
 * Bit positions are ints, so an array holds at most 256 MB. A search that finds nothing runs off
 * the array and throws {@link IndexOutOfBoundsException}.
 */
public final class Bits {
  /** How many readable bytes must follow the last one in use. */
  public static final int PADDING = 16;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long BYTE_ONES = 0x0101010101010101L;
  private static final long BYTE_TOPS = 0x8080808080808080L;

  /** At {@code rank << 8 | b}, the position of the one of that rank in byte {@code b}. */
  private static final byte[] SELECT_IN_BYTE = new byte[8 << 8];

  static {
    for (int b = 0; b < 256; b++) {
      int rank = 0;
      for (int rest = b; rest != 0; rest &= rest - 1) {
        SELECT_IN_BYTE[rank++ << 8 | b] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private Bits() {}

  /** The 64 bits that start at byte {@code offset}. */
  public static long word(byte[] in, int offset) {
    return (long) LONGS.get(in, offset);
  }

  /** Overwrites the 64 bits that start at byte {@code offset}. */
  public static void setWord(byte[] out, int offset, long word) {
    LONGS.set(out, offset, word);
  }

  /** A word whose low 57 bits, at least, are those from {@code bit} on. */
  public static long window(byte[] in, int bit) {
    return word(in, bit >>> 3) >>> (bit & 7);
  }

  /** The number of {@code width <= 32} bits at {@code bit}. */
  public static int read(byte[] in, int bit, int width) {
    return (int) (window(in, bit) & mask(width));
  }

  /** A word with its low {@code width < 64} bits set. */
  public static long mask(int width) {
    return (1L << width) - 1;
  }

  /** How many bits the numbers up to {@code max} need: 0 for 0. */
  public static int width(long max) {
    return Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  /** The base-2 logarithm, rounded down; 0 for 0. */
  public static int log2(long x) {
    return 63 - Long.numberOfLeadingZeros(x | 1);
  }

  /** How many bytes hold that many bits. */
  public static int bytes(long bits) {
    return (int) ((bits + 7) >>> 3);
  }

  /** The position of the first one at or after {@code bit}. */
  public static int nextOne(byte[] in, int bit) {
    int at = bit >>> 3;
    long word = word(in, at) & (-1L << (bit & 7));
    while (word == 0) {
      at += Long.BYTES;
      word = word(in, at);
    }
    return (at << 3) + Long.numberOfTrailingZeros(word);
  }

  /** The position of the one that has {@code rank} ones between {@code bit} and itself. */
  public static int selectOne(byte[] in, int bit, int rank) {
    return select(in, bit, rank, 0);
  }

  /** The position of the zero that has {@code rank} zeros between {@code bit} and itself. */
  public static int selectZero(byte[] in, int bit, int rank) {
    return select(in, bit, rank, -1L);
  }

  private static int select(byte[] in, int bit, int rank, long flip) {
    int at = bit >>> 3;
    long word = (word(in, at) ^ flip) & (-1L << (bit & 7));
    for (int ones = Long.bitCount(word); ones <= rank; ones = Long.bitCount(word)) {
      rank -= ones;
      at += Long.BYTES;
      word = word(in, at) ^ flip;
    }
    return (at << 3) + selectInWord(word, rank);
  }

  /**
   * The position of the one of that rank. It finds the byte without a branch, by comparing the rank
   * with all eight running byte counts at once (Vigna's broadword select).
   */
  public static int selectInWord(long word, int rank) {
    long counts = word - ((word >>> 1) & 0x5555555555555555L);
    counts = (counts & 0x3333333333333333L) + ((counts >>> 2) & 0x3333333333333333L);
    long running = ((counts + (counts >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * BYTE_ONES;
    int shift = Long.bitCount((((rank * BYTE_ONES) | BYTE_TOPS) - running) & BYTE_TOPS) << 3;
    int before = (int) ((running << 8) >>> shift) & 0xFF;
    return shift + SELECT_IN_BYTE[((rank - before) & 7) << 8 | ((int) (word >>> shift) & 0xFF)];
  }

  /** How many ones are among the first {@code bits} bits from byte {@code offset}. */
  public static int countOnes(byte[] in, int offset, int bits) {
    int ones = 0;
    for (; bits >= Long.SIZE; bits -= Long.SIZE) {
      ones += Long.bitCount(word(in, offset));
      offset += Long.BYTES;
    }
    return ones + Long.bitCount(word(in, offset) & mask(bits));
  }
}
