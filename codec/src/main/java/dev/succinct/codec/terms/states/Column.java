package dev.succinct.codec.terms.states;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.ExpGolomb;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Up to 64 numbers in a block, read in place. After the least of them is taken off, they are packed
 * or exp-Golomb coded. The latter keeps its unary prefixes together, so a select on them finds any
 * value without decoding the others.
 */
final class Column {
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private long min;
  private boolean golomb;

  /** The width of a packed value, or the order of the code. */
  private int width;

  private int start;
  private int payloads;

  // The value after the one read last, and where its prefix starts.
  private int next;
  private int nextPrefix;

  // In a column of gaps: the value before the first gap, and that after the first `summed` gaps.
  private long first;
  private boolean signed;
  private int summed;
  private long sum;

  /** Points this at the {@code count} values that {@code in} is at, and moves it past them. */
  void open(BitCursor in, int count) {
    if (count == 0) {
      return;
    }
    bytes = in.bytes;
    golomb = in.fixed(1) != 0;
    min = in.small();
    width = (int) in.small() & (Long.SIZE - 1);
    start = in.bit;
    if (golomb) {
      payloads = Bits.selectOne(bytes, start, count - 1) + 1;
      next = 0;
      nextPrefix = start;
      in.bit = payloads + payloadOffset(count, payloads);
    } else {
      in.bit += count * width;
    }
  }

  /** The same for {@code count} values that are stored as the first and the gaps between them. */
  void openGaps(BitCursor in, int count, boolean signed) {
    if (count > 0) {
      this.signed = signed;
      first = in.large();
      sum = first;
      summed = 0;
      open(in, count - 1);
    }
  }

  /**
   * The bits of the first {@code i} payloads, which are the zeros of their prefixes and the order.
   */
  private int payloadOffset(int i, int prefixesEnd) {
    return prefixesEnd - start + i * (width - 1);
  }

  long get(int i) {
    if (!golomb) {
      return min + BitCursor.read(bytes, start + i * width, width);
    }
    int prefix = i == next ? nextPrefix : i == 0 ? start : Bits.selectOne(bytes, start, i - 1) + 1;
    int zeros = Long.numberOfTrailingZeros(Bits.window(bytes, prefix));
    next = i + 1;
    nextPrefix = prefix + zeros + 1;
    return min + ExpGolomb.read(bytes, payloads + payloadOffset(i, prefix), zeros + width, width);
  }

  /** The value at {@code i} of a column of gaps. It goes on from the one asked for last. */
  long afterGaps(int i) {
    if (i < summed) {
      summed = 0;
      sum = first;
    }
    long total = sum;
    if (!golomb && width == 0) {
      total += (i - summed) * gap(min);
    } else {
      for (int j = summed; j < i; j++) {
        total += gap(get(j));
      }
    }
    summed = i;
    sum = total;
    return total;
  }

  private long gap(long stored) {
    return signed ? BitUtil.zigZagDecode(stored) : stored;
  }
}
