package dev.succinct.codec.terms.states;

import dev.succinct.fid.block.Bits;
import org.apache.lucene.util.BytesRef;

/** Reads the headers in a block, one number after another. */
final class BitCursor {
  /** The bits that store the width of a large number. */
  static final int WIDTH_BITS = 6;

  byte[] bytes = BytesRef.EMPTY_BYTES;
  int bit;

  /** The number of {@code width <= 64} bits at {@code bit}. */
  static long read(byte[] bytes, int bit, int width) {
    long low = Bits.window(bytes, bit);
    if (width <= 56) {
      return low & Bits.mask(width);
    }
    int rest = width - Integer.SIZE;
    return (low & 0xFFFFFFFFL) | (Bits.window(bytes, bit + Integer.SIZE) & Bits.mask(rest)) << 32;
  }

  long fixed(int width) {
    long value = read(bytes, bit, width);
    bit += width;
    return value;
  }

  /** A number that is mostly small: its width in unary, and the bits under its top one. */
  long small() {
    int width = Long.numberOfTrailingZeros(Bits.window(bytes, bit));
    if (width > 56) {
      width = Math.min(Bits.nextOne(bytes, bit) - bit, Long.SIZE - 1);
    }
    bit += width + 1;
    return width == 0 ? 0 : 1L << (width - 1) | fixed(width - 1);
  }

  /** A number that is mostly large: its width, and its bits. */
  long large() {
    return fixed((int) fixed(WIDTH_BITS));
  }
}
