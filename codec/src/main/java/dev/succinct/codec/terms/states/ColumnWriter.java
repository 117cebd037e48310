package dev.succinct.codec.terms.states;

import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.ExpGolomb;
import org.apache.lucene.util.BitUtil;

/** Gathers the values of one {@link Column}, none of them negative, and picks their coding. */
final class ColumnWriter {
  /** Wider values are packed, since exp-Golomb codes are of ints. */
  private static final int MAX_GOLOMB_WIDTH = ExpGolomb.MAX_ORDER - 1;

  private final long[] values = new long[StateShape.BLOCK_SIZE];
  private final int[] offsets = new int[StateShape.BLOCK_SIZE];
  private int count;

  // What plan() chose.
  private long min;
  private boolean golomb;
  private int width;

  void add(long value) {
    values[count++] = value;
  }

  /** Writes the values and forgets them. */
  void write(BitWriter out) {
    plan();
    writePlanned(out);
  }

  /** Writes rising values as the first and the gaps between them, and forgets them. */
  void writeGaps(BitWriter out) {
    if (count == 0) {
      return;
    }
    writeLarge(out, values[0]);
    count--;
    for (int i = 0; i < count; i++) {
      if (values[i + 1] < values[i]) {
        throw new IllegalStateException("a list starts before that of the term before it");
      }
      values[i] = values[i + 1] - values[i];
    }
    write(out);
  }

  /**
   * Writes docs as they are or as signed gaps, and forgets them. Gaps are slower to read, so they
   * must save a bit for each doc, as they do where IDs rise with the docs.
   */
  void writeDocs(BitWriter out, ColumnWriter gaps) {
    if (count == 0) {
      return;
    }
    for (int i = 1; i < count; i++) {
      gaps.add(BitUtil.zigZagEncode(values[i] - values[i - 1]));
    }
    long gapBits = gaps.plan() + BitCursor.WIDTH_BITS + Bits.width(values[0]);
    boolean useGaps = gapBits + count < plan();
    out.write(useGaps ? 1 : 0, 1);
    if (useGaps) {
      writeLarge(out, values[0]);
      gaps.writePlanned(out);
    } else {
      writePlanned(out);
    }
    count = 0;
    gaps.count = 0;
  }

  /** Picks the coding, and returns about how many bits it takes. */
  private long plan() {
    if (count == 0) {
      return 0;
    }
    min = values[0];
    long max = min;
    for (int i = 1; i < count; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    golomb = false;
    width = Bits.width(max - min);
    long bits = (long) count * width;
    if (width > 1 && width <= MAX_GOLOMB_WIDTH) {
      bits = planGolomb(bits);
    }
    return bits + 2L * Bits.width(min);
  }

  /** Tries the two orders under the mean width, one of which is the best or very near it. */
  private long planGolomb(long packedBits) {
    int widths = 0;
    for (int i = 0; i < count; i++) {
      offsets[i] = (int) (values[i] - min);
      widths += Bits.width(offsets[i]);
    }
    int order = Math.max(0, widths / count - 1);
    int lower = 0;
    int upper = 0;
    for (int i = 0; i < count; i++) {
      lower += ExpGolomb.width(offsets[i], order);
      upper += ExpGolomb.width(offsets[i], order + 1);
    }
    long lowerBits = ExpGolomb.bits(lower, count, order);
    long upperBits = ExpGolomb.bits(upper, count, order + 1);
    if (Math.min(lowerBits, upperBits) >= packedBits) {
      return packedBits;
    }
    golomb = true;
    width = upperBits < lowerBits ? order + 1 : order;
    return Math.min(lowerBits, upperBits);
  }

  private void writePlanned(BitWriter out) {
    if (count == 0) {
      return;
    }
    out.write(golomb ? 1 : 0, 1);
    writeSmall(out, min);
    writeSmall(out, width);
    if (golomb) {
      ExpGolomb.write(out, offsets, count, width);
    } else {
      for (int i = 0; width > 0 && i < count; i++) {
        writeFixed(out, values[i] - min, width);
      }
    }
    count = 0;
  }

  static void writeFixed(BitWriter out, long value, int width) {
    if (width > Integer.SIZE) {
      out.write(value, Integer.SIZE);
      out.write(value >>> Integer.SIZE, width - Integer.SIZE);
    } else {
      out.write(value, width);
    }
  }

  private static void writeSmall(BitWriter out, long value) {
    out.writeUnary(Bits.width(value));
    writeFixed(out, value, Bits.log2(value));
  }

  private static void writeLarge(BitWriter out, long value) {
    out.write(Bits.width(value), BitCursor.WIDTH_BITS);
    writeFixed(out, value, Bits.width(value));
  }
}
