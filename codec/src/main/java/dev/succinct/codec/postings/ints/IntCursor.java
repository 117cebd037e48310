package dev.succinct.codec.postings.ints;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.ExpGolomb;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/**
 * Reads an {@link IntCode} sequence in place. The place of a prefix gives the place of its payload,
 * so skipping values only counts ones. Damage can throw {@link IndexOutOfBoundsException}.
 */
public final class IntCursor {
  /** How many ints past the last {@link #readSums} may overwrite. */
  public static final int SURPLUS = 3;

  private byte[] in = BytesRef.EMPTY_BYTES;
  private boolean zeros;
  private boolean exponential;
  private int order;

  /** The bits at which the next value's prefix and payload start. */
  private int prefix;

  private int payload;

  /** Starts on {@code n >= 1} values that follow the name of their code at {@code bit}. */
  public void resetNamed(byte[] bytes, int bit, int n) {
    reset(bytes, bit + IntCode.NAME_BITS, n, Bits.read(bytes, bit, IntCode.NAME_BITS));
  }

  /** Starts on {@code n >= 1} values at {@code bit}. */
  public void reset(byte[] bytes, int bit, int n, int code) {
    in = bytes;
    zeros = code == IntCode.ZEROS;
    exponential = code >= IntCode.EXPONENTIAL;
    order = code & (IntCode.EXPONENTIAL - 1);
    prefix = bit;
    payload = zeros || code == 0 ? bit : Bits.selectOne(bytes, bit, n - 1) + 1;
  }

  /** The bit after the sequence, once all its values have been read. */
  public int end() {
    return Math.max(payload, prefix);
  }

  /**
   * Reads the next {@code n >= 1} values, and writes their running sums, from {@code sum} on. It
   * takes four at a time, from one load of prefixes and one of payloads, and may write {@link
   * #SURPLUS} more. So most docs' positions take no branch that depends on how many they are.
   */
  public void readSums(int[] out, int n, int sum) {
    if (zeros) {
      Arrays.fill(out, 0, n, sum);
      return;
    }
    int k = order;
    int i = 0;
    do {
      long ones = Bits.window(in, prefix);
      int a = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int b = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int c = Long.numberOfTrailingZeros(ones);
      int d = Long.numberOfTrailingZeros(ones & (ones - 1));
      int taken = Math.min(n - i, 4);
      int prefixBits = (((a << 24 | b << 16 | c << 8 | d) >>> (-taken << 3)) & 0xFF) + 1;
      int payloadBits = taken * k + (exponential ? prefixBits - taken : 0);
      if (Math.max(prefixBits, payloadBits) > 57) {
        sum += next();
        out[i++] = sum;
        continue;
      }
      long bits = Bits.window(in, payload);
      if (exponential) {
        sum += ExpGolomb.value(bits, a + k, k);
        out[i] = sum;
        sum += ExpGolomb.value(bits >>> (a + k), b - a - 1 + k, k);
        out[i + 1] = sum;
        sum += ExpGolomb.value(bits >>> (b - 1 + 2 * k), c - b - 1 + k, k);
        out[i + 2] = sum;
        sum += ExpGolomb.value(bits >>> (c - 2 + 3 * k), d - c - 1 + k, k);
      } else {
        // The zeros before a one are the sum of the prefixes so far.
        int mask = (1 << k) - 1;
        sum += (int) bits & mask;
        out[i] = sum + (a << k);
        sum += (int) (bits >>> k) & mask;
        out[i + 1] = sum + ((b - 1) << k);
        sum += (int) (bits >>> (2 * k)) & mask;
        out[i + 2] = sum + ((c - 2) << k);
        sum += ((int) (bits >>> (3 * k)) & mask) + ((d - 3) << k);
      }
      out[i + 3] = sum;
      prefix += prefixBits;
      payload += payloadBits;
      i += 4;
    } while (i < n);
  }

  private int next() {
    int length = Bits.nextOne(in, prefix) - prefix;
    int width = exponential ? length + order : order;
    long bits = Bits.window(in, payload);
    prefix += length + 1;
    payload += width;
    return exponential
        ? ExpGolomb.value(bits, width, order)
        : length << order | (int) (bits & Bits.mask(order));
  }

  /** Passes over that many values. */
  public void skip(int count) {
    if (count > 0 && !zeros) {
      int to = Bits.selectOne(in, prefix, count - 1) + 1;
      payload += count * order + (exponential ? to - prefix - count : 0);
      prefix = to;
    }
  }

  /**
   * Reads all {@code n} values, each plus {@code add}, in two passes that each have no branch on
   * the code.
   */
  public void readAll(int[] out, int n, int add) {
    if (zeros) {
      Arrays.fill(out, 0, n, add);
      return;
    }
    byte[] bytes = in;
    int k = order;
    boolean unary = k == 0 && !exponential;
    readPrefixes(out, n, unary ? add : 0);
    int bit = payload;
    if (exponential) {
      for (int i = 0; i < n; i++) {
        int width = out[i] + k;
        out[i] = ExpGolomb.read(bytes, bit, width, k) + add;
        bit += width;
      }
    } else if (!unary) {
      for (int i = 0; i < n; i++) {
        out[i] = (out[i] << k | Bits.read(bytes, bit, k)) + add;
        bit += k;
      }
    }
    payload = bit;
  }

  private void readPrefixes(int[] out, int n, int add) {
    int at = prefix >>> 3;
    int start = prefix & 7;
    long ones = Bits.word(in, at) & (-1L << start);
    for (int i = 0; i < n; i++) {
      while (ones == 0) {
        at += Long.BYTES;
        start -= Long.SIZE;
        ones = Bits.word(in, at);
      }
      int one = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      out[i] = one - start + add;
      start = one + 1;
    }
    prefix = (at << 3) + start;
  }
}
