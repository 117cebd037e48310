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

  /**
   * Two values below this, at an order below its width, fit their prefixes, or their payloads, in
   * one write.
   */
  private static final int PAIRED = 1 << 15;

  private ExpGolomb() {}

  /** The width of the payload of a value {@code >= 0}. */
  public static int width(int value, int k) {
    return 31 - Integer.numberOfLeadingZeros(value + (1 << k));
  }

  /** The bits of {@code count} codes whose payload widths add up to {@code widths}. */
  public static long bits(long widths, int count, int k) {
    return 2 * widths - (long) count * (k - 1);
  }

  /** Appends the prefixes of the values, and then their payloads, two at a time where they fit. */
  public static void write(BitWriter writer, int[] values, int n, int k) {
    int top = 1 << k;
    int i = 0;
    for (; i < n - 1 && (values[i] | values[i + 1] | top) < PAIRED; i += 2) {
      int first = width(values[i], k) - k;
      int second = first + 1 + width(values[i + 1], k) - k;
      writer.write((1L << first) | (1L << second), second + 1);
    }
    int paired = i;
    for (; i < n; i++) {
      writePrefix(writer, values[i], k);
    }
    for (i = 0; i < paired; i += 2) {
      int first = width(values[i], k);
      long both = (values[i] + top - (1 << first)) | ((long) (values[i + 1] + top) << first);
      writer.write(both, first + width(values[i + 1], k));
    }
    for (; i < n; i++) {
      writePayload(writer, values[i], k);
    }
  }

  /** Appends the prefix of a value. */
  static void writePrefix(BitWriter writer, int value, int k) {
    writer.writeUnary(width(value, k) - k);
  }

  /** Appends the payload of a value. */
  static void writePayload(BitWriter writer, int value, int k) {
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
