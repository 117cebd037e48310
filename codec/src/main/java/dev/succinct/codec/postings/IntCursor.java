package dev.succinct.codec.postings;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.ExpGolomb;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/**
 * Reads an {@link IntCode} sequence in place. The place of a prefix gives the place of its payload,
 * so skipping values only counts ones. Damage can throw {@link IndexOutOfBoundsException}.
 */
final class IntCursor {
  private byte[] in = BytesRef.EMPTY_BYTES;
  private boolean zeros;
  private boolean exponential;
  private int order;

  /** The unread ones of the word of prefixes at byte {@link #at}. */
  private long word;

  private int at;

  /** Where the next prefix starts, in bits from {@link #at}. */
  private int prefixStart;

  private int payload;

  /** Starts on {@code n >= 1} values that follow the name of their code at {@code bit}. */
  void resetNamed(byte[] bytes, int bit, int n) {
    reset(bytes, bit + IntCode.NAME_BITS, n, Bits.read(bytes, bit, IntCode.NAME_BITS));
  }

  /** Starts on {@code n >= 1} values at {@code bit}. */
  void reset(byte[] bytes, int bit, int n, int code) {
    in = bytes;
    zeros = code == IntCode.ZEROS;
    exponential = code >= IntCode.EXPONENTIAL;
    order = code & (IntCode.EXPONENTIAL - 1);
    payload = bit;
    if (!zeros) {
      payload = order == 0 && !exponential ? bit : Bits.selectOne(bytes, bit, n - 1) + 1;
      moveTo(bit);
    }
  }

  private void moveTo(int prefix) {
    at = prefix >>> 3;
    prefixStart = prefix & 7;
    word = Bits.word(in, at) & (-1L << prefixStart);
  }

  /** The bit after the sequence, once all its values have been read. */
  int end() {
    return zeros ? payload : Math.max(payload, (at << 3) + prefixStart);
  }

  /** Reads the next {@code n >= 1} values, and writes their running sums, from {@code sum} on. */
  void readSums(int[] out, int n, int sum) {
    if (zeros) {
      Arrays.fill(out, 0, n, sum);
      return;
    }
    byte[] bytes = in;
    int k = order;
    int mask = (1 << k) - 1;
    boolean widens = exponential;
    long ones = word;
    int start = prefixStart;
    int bit = payload;
    int i = 0;
    do {
      while (ones == 0) {
        at += Long.BYTES;
        start -= Long.SIZE;
        ones = Bits.word(bytes, at);
      }
      int one = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int prefix = one - start;
      start = one + 1;
      if (widens) {
        sum += ExpGolomb.read(bytes, bit, prefix + k, k);
        bit += prefix + k;
      } else {
        sum += prefix << k | ((int) Bits.window(bytes, bit) & mask);
        bit += k;
      }
      out[i] = sum;
    } while (++i < n);
    word = ones;
    prefixStart = start;
    payload = bit;
  }

  void skip(int count) {
    if (count > 0 && !zeros) {
      int from = (at << 3) + prefixStart;
      int to = Bits.selectOne(in, from, count - 1) + 1;
      payload += count * order + (exponential ? to - from - count : 0);
      moveTo(to);
    }
  }

  /**
   * Reads all {@code n} values, each plus {@code add}, in two passes that each have no branch on
   * the code.
   */
  void readAll(int[] out, int n, int add) {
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
    long ones = word;
    int start = prefixStart;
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
    word = ones;
    prefixStart = start;
  }
}
