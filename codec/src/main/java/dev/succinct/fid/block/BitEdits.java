package dev.succinct.fid.block;

/** Changes bits in the order of {@link Bits}, and keeps all bits around them. */
final class BitEdits {
  private BitEdits() {}

  /** Overwrites {@code width} bits, which must lie within eight bytes and be fewer than 64. */
  static void put(byte[] bytes, int bit, int width, long value) {
    long mask = Bits.mask(width) << (bit & 7);
    long word = Bits.word(bytes, bit >>> 3);
    Bits.setWord(bytes, bit >>> 3, (word & ~mask) | (value << (bit & 7) & mask));
  }

  /** Zeroes the rest of the byte in which a block ends, as an encoder does. */
  static void pad(byte[] bytes, int end) {
    if ((end & 7) != 0) {
      bytes[end >>> 3] &= (byte) Bits.mask(end & 7);
    }
  }

  /** Moves the bits {@code [from, end)} up by {@code distance}, or down if that is negative. */
  static void move(byte[] bytes, int from, int end, int distance) {
    // A head up to the target's first byte boundary, whole words, and a tail. Each word is loaded
    // once and before any store that overlaps it, so no load waits for a store.
    int head = Math.min(end - from, -(from + distance) & 7);
    int body = from + head;
    int length = (end - body) >>> 6 << 3;
    int tail = (end - body) & 63;
    int source = body >>> 3;
    int target = (body + distance) >>> 3;
    int shift = body & 7;
    long headBits = Bits.window(bytes, from);
    long last = Bits.word(bytes, source + length);
    long tailBits = funnel(last, Bits.word(bytes, source + length + Long.BYTES), shift);
    if (distance > 0) {
      long high = last;
      for (int i = length - Long.BYTES; i >= 0; i -= Long.BYTES) {
        long low = Bits.word(bytes, source + i);
        Bits.setWord(bytes, target + i, funnel(low, high, shift));
        high = low;
      }
    } else {
      long low = Bits.word(bytes, source);
      for (int i = 0; i < length; i += Long.BYTES) {
        long high = Bits.word(bytes, source + i + Long.BYTES);
        Bits.setWord(bytes, target + i, funnel(low, high, shift));
        low = high;
      }
    }
    put(bytes, from + distance, head, headBits);
    put(bytes, end + distance - tail, tail, tailBits);
  }

  /** The 64 bits from {@code shift} on of two adjacent words. */
  private static long funnel(long low, long high, int shift) {
    return low >>> shift | high << 1 << (63 - shift);
  }

  /** Overwrites bits with an {@link ExpGolomb} prefix, and returns the position after it. */
  static int putPrefix(byte[] bytes, int bit, int value, int k) {
    int zeros = ExpGolomb.width(value, k) - k;
    put(bytes, bit, zeros + 1, 1L << zeros);
    return bit + zeros + 1;
  }

  /** Overwrites bits with an {@link ExpGolomb} payload, and returns the position after it. */
  static int putPayload(byte[] bytes, int bit, int value, int k) {
    int width = ExpGolomb.width(value, k);
    put(bytes, bit, width, value + (1L << k));
    return bit + width;
  }
}
