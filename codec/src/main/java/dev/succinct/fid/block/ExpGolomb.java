package dev.succinct.fid.block;

/**
 * The exponential Golomb code of order {@code k}. A value {@code v} is shifted to {@code v + 2^k};
 * the bits under that number's top one are its payload, and their count less {@code k} is its
 * prefix, written in unary.
 */
public final class ExpGolomb {
  /** The bits that store an order. */
  public static final int ORDER_BITS = 5;

  /** The greatest order. */
  public static final int MAX_ORDER = 30;

  private ExpGolomb() {}

  /** The width of the payload of a value {@code >= 0}. */
  public static int width(int value, int k) {
    return 31 - Integer.numberOfLeadingZeros(value + (1 << k));
  }

  /** The bits of {@code count} codes whose payload widths add up to {@code widths}. */
  public static long bits(long widths, int count, int k) {
    return 2 * widths - (long) count * (k - 1);
  }

  /** Appends the prefix of a value. */
  public static void writePrefix(BitWriter writer, int value, int k) {
    writer.writeUnary(width(value, k) - k);
  }

  /** Appends the payload of a value. */
  public static void writePayload(BitWriter writer, int value, int k) {
    writer.write(value + (1L << k), width(value, k));
  }

  /** The value whose payload of {@code width} bits is at {@code bit}. */
  public static int read(byte[] in, int bit, int width, int k) {
    return value(Bits.window(in, bit), width, k);
  }

  /** The value whose payload is the low {@code width} of the bits. */
  public static int value(long bits, int width, int k) {
    int top = 1 << width;
    return ((int) bits & (top - 1)) + top - (1 << k);
  }
}
