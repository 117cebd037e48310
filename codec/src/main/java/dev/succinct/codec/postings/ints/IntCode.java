package dev.succinct.codec.postings.ints;

import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.ExpGolomb;

/**
 * Writes a sequence of ints {@code >= 0}, such as frequencies or position gaps, in a Rice or {@link
 * ExpGolomb} code: all unary prefixes, and then all payloads. {@link IntCursor} reads it.
 *
 * <p>A code is named by a number: the Rice order, the exp-Golomb order plus {@link #EXPONENTIAL},
 * or {@link #ZEROS} for a sequence of zeros, which takes no bits.
 */
public final class IntCode {
  public static final int NAME_BITS = 6;
  static final int EXPONENTIAL = 32;
  public static final int ZEROS = 63;

  private IntCode() {}

  /** A good Rice code for {@code n} values with that sum. It needs at most 3 + order bits each. */
  public static int riceFor(long sum, int n) {
    return sum == 0 ? ZEROS : Math.min(ExpGolomb.MAX_ORDER, Bits.log2(sum / n));
  }

  /** The most bytes that {@link #writeNamed} takes for {@code n} values. */
  public static int maxBytes(int n) {
    return Bits.bytes(NAME_BITS + (3L + ExpGolomb.MAX_ORDER) * n);
  }

  /** Writes the name of the best code for the values, and then the values. */
  public static void writeNamed(BitWriter writer, int[] values, int n) {
    int code = (int) (best(values, n) & Bits.mask(NAME_BITS));
    writer.write(code, NAME_BITS);
    write(writer, values, n, code);
  }

  /** Writes the low bits of each value, four at a time where they fit one write. */
  public static void writePacked(BitWriter writer, int[] values, int n, int width) {
    int mask = (int) Bits.mask(width);
    int i = 0;
    for (; i < n - 3 && width <= 8; i += 4) {
      int high = (values[i + 2] & mask) | (values[i + 3] << width);
      int low = (values[i] & mask) | ((values[i + 1] & mask) << width);
      writer.write(low | (high << (2 * width)), 4 * width);
    }
    for (; i < n; i++) {
      writer.write(values[i], width);
    }
  }

  /** Writes the values in that code. */
  public static void write(BitWriter writer, int[] values, int n, int code) {
    if (code < EXPONENTIAL) {
      writeRicePrefixes(writer, values, n, code);
      writePacked(writer, values, n, code);
    } else if (code != ZEROS) {
      ExpGolomb.write(writer, values, n, code - EXPONENTIAL);
    }
  }

  /** Writes the prefixes of a Rice code. Four nearly always fit one write. */
  public static void writeRicePrefixes(BitWriter writer, int[] values, int n, int order) {
    int i = 0;
    for (; i < n - 3; i += 4) {
      long a = (long) values[i] >>> order;
      long b = a + 1 + (values[i + 1] >>> order);
      long c = b + 1 + (values[i + 2] >>> order);
      long d = c + 1 + (values[i + 3] >>> order);
      if (d >= Integer.SIZE) {
        break;
      }
      writer.write((1L << a) | (1L << b) | (1L << c) | (1L << d), (int) d + 1);
    }
    for (; i < n; i++) {
      writer.writeUnary(values[i] >>> order);
    }
  }

  /**
   * The best code under its size. It tries two neighbouring orders of each family, guessed from the
   * mean and the mean width.
   */
  private static long best(int[] values, int n) {
    long sum = 0;
    int widths = 0;
    for (int i = 0; i < n; i++) {
      sum += values[i];
      widths += Integer.SIZE - Integer.numberOfLeadingZeros(values[i]);
    }
    if (sum == 0) {
      return ZEROS;
    }
    int rice = Math.max(0, riceFor(sum, n) - 1);
    int order = Math.min(ExpGolomb.MAX_ORDER - 1, Math.max(0, widths / n - 1));
    int riceZeros = 0;
    int nextRiceZeros = 0;
    int payloads = 0;
    int nextPayloads = 0;
    for (int i = 0; i < n; i++) {
      int value = values[i];
      riceZeros += value >>> rice;
      nextRiceZeros += value >>> (rice + 1);
      payloads += ExpGolomb.width(value, order);
      nextPayloads += ExpGolomb.width(value, order + 1);
    }
    long best = sized(riceZeros + n * (rice + 1L), rice);
    best = Math.min(best, sized(nextRiceZeros + n * (rice + 2L), rice + 1));
    best = Math.min(best, sized(ExpGolomb.bits(payloads, n, order), EXPONENTIAL + order));
    best =
        Math.min(best, sized(ExpGolomb.bits(nextPayloads, n, order + 1), EXPONENTIAL + order + 1));
    return best;
  }

  private static long sized(long bits, int code) {
    return bits << NAME_BITS | code;
  }
}
