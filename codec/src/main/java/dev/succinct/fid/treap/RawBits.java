package dev.succinct.fid.treap;

import dev.succinct.fid.block.Bits;

/**
 * The memory of a treap: a little-endian string of bits. It stands for the paper's virtual memories
 * (section 5.1), and {@link #copy} for its adapters.
 */
final class RawBits {
  /** A window on a long integer holds this many of its leading bits. */
  private static final int WINDOW_BITS = 62;

  /** One unaligned load holds at least this many bits of any position. */
  private static final int CHUNK = 56;

  private RawBits() {}

  /** Reads 0 to 64 bits. */
  static long read(byte[] in, int position, int count) {
    if (count <= CHUNK) {
      return readChunk(in, position, count);
    }
    return readChunk(in, position, CHUNK) | readChunk(in, position + CHUNK, count - CHUNK) << CHUNK;
  }

  private static long readChunk(byte[] in, int position, int count) {
    return Bits.window(in, position) & Bits.mask(count);
  }

  /** Writes the low bits of a value, however many, over zeros. Returns {@code value >> count}. */
  static long emit(long value, int count, byte[] out, int position) {
    long rest = value >>> Math.min(count, Long.SIZE - 1);
    long low = count < Long.SIZE - 1 ? value - (rest << count) : value;
    orChunk(low & Bits.mask(CHUNK), out, position);
    if (low >>> CHUNK != 0) {
      orChunk(low >>> CHUNK, out, position + CHUNK);
    }
    return rest;
  }

  private static void orChunk(long value, byte[] out, int position) {
    int at = position >>> 3;
    Bits.setWord(out, at, Bits.word(out, at) | value << (position & 7));
  }

  /** Copies bits over zeros. */
  static void copy(byte[] in, int from, byte[] out, int to, int count) {
    int done = Math.min(count, -to & 7);
    orChunk(readChunk(in, from, done), out, to);
    // From a byte boundary on, whole words are plain stores that wait for no load.
    int at = (to + done) >>> 3;
    for (; count - done >= Long.SIZE; done += CHUNK, at += CHUNK / Byte.SIZE) {
      Bits.setWord(out, at, readChunk(in, from + done, CHUNK));
    }
    emit(read(in, from + done, count - done), count - done, out, to + done);
  }

  /** How many of the {@code shift} bits below a window it should take in next. 0 if it is full. */
  static int room(long window, int shift) {
    int free = Long.numberOfLeadingZeros(window) - (Long.SIZE - WINDOW_BITS);
    return Math.min(Math.min(free, shift), CHUNK);
  }

  /** The least shift that leaves {@code X >> shift} within a window. */
  static int windowShift(byte[] in, int offset, int rawBits, long spill) {
    long leading = spill;
    int below = rawBits;
    while (leading == 0 && below > 0) {
      int count = Math.min(below, CHUNK);
      below -= count;
      leading = readChunk(in, offset + below, count);
    }
    return Math.max(0, below + Bits.width(leading) - WINDOW_BITS);
  }
}
