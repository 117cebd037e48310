package dev.succinct.fid.block;

import java.util.stream.IntStream;

/**
 * Gaps in groups of four, each group at the width of its widest: four bits of width for each group,
 * and then the gaps. It is about as large as {@link EliasFanoCoding}, smaller where keys cluster,
 * and the quickest to decode, since one load holds a group and nothing branches on the data.
 */
final class PackedCoding extends GapCoding {
  private static final int WIDTH_BITS = 4;

  /** A group starts on a half byte, so a word holds four gaps of this width. */
  private static final int MAX_WIDTH = 15;

  /** For each width, the bits of a group's first and third gap. */
  private static final long[] EVEN_GAPS =
      IntStream.rangeClosed(0, MAX_WIDTH)
          .mapToLong(w -> Bits.mask(w) | (Bits.mask(w) << (2 * w)))
          .toArray();

  private static int groups(int n) {
    return (n + 3) >>> 2;
  }

  private static int widthOf(int[] keys, int from, int to) {
    if (to - from == 4) {
      int all = Gaps.before(keys, from) | (keys[from + 1] - keys[from] - 1);
      all |= (keys[from + 2] - keys[from + 1] - 1) | (keys[from + 3] - keys[from + 2] - 1);
      return Bits.width(all);
    }
    int all = 0;
    for (int i = from; i < to; i++) {
      all |= Gaps.before(keys, i);
    }
    return Bits.width(all);
  }

  private static int width(byte[] in, int offset, int group) {
    return (in[offset + (group >>> 1)] >>> ((group & 1) << 2)) & MAX_WIDTH;
  }

  @Override
  public long bits(int[] keys, int n, int universe) {
    long bits = (long) WIDTH_BITS * groups(n);
    for (int from = 0; from < n; from += 4) {
      int to = Math.min(n, from + 4);
      int width = widthOf(keys, from, to);
      if (width > MAX_WIDTH) {
        return Integer.MAX_VALUE;
      }
      bits += (long) width * (to - from);
    }
    return bits;
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    if (universe > 1 << MAX_WIDTH && bits(keys, n, universe) == Integer.MAX_VALUE) {
      return FAILED;
    }
    BitWriter writer = new BitWriter(out, offset);
    for (int from = 0; from < n; from += 4) {
      writer.write(widthOf(keys, from, Math.min(n, from + 4)), WIDTH_BITS);
    }
    for (int from = 0; from < n; from += 4) {
      int to = Math.min(n, from + 4);
      int width = widthOf(keys, from, to);
      int i = from;
      for (; i < to - 1; i += 2) {
        writer.write(Gaps.before(keys, i) | ((keys[i + 1] - keys[i] - 1) << width), 2 * width);
      }
      if (i < to) {
        writer.write(Gaps.before(keys, i), width);
      }
    }
    return writer.finish();
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    // Adds up sixteen widths at a time: in pairs within each byte, then the bytes by a multiply.
    long sum = 0;
    for (int left = groups(n), at = offset; left > 0; left -= 16, at += Long.BYTES) {
      long widths = Bits.word(in, at) & (-1L >>> -(WIDTH_BITS * Math.min(left, 16)));
      long pairs = (widths & 0x0F0F0F0F0F0F0F0FL) + ((widths >>> 4) & 0x0F0F0F0F0F0F0F0FL);
      sum += (pairs * 0x0101010101010101L) >>> 56;
    }
    int missing = (-n & 3) * width(in, offset, groups(n) - 1);
    return Bits.bytes((long) WIDTH_BITS * groups(n) + 4 * sum - missing);
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    int bit = (offset << 3) + WIDTH_BITS * groups(n);
    int key = base - 1;
    long widths = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      if ((i & 63) == 0) {
        widths = Bits.word(in, offset + (i >>> 3));
      }
      long gaps = Bits.window(in, bit);
      int width = (int) widths & MAX_WIDTH;
      int mask = (1 << width) - 1;
      widths >>>= WIDTH_BITS;
      bit += 4 * width;
      key += ((int) gaps & mask) + 1;
      out[i] = key;
      gaps >>>= width;
      key += ((int) gaps & mask) + 1;
      out[i + 1] = key;
      gaps >>>= width;
      key += ((int) gaps & mask) + 1;
      out[i + 2] = key;
      key += ((int) (gaps >>> width) & mask) + 1;
      out[i + 3] = key;
    }
    for (int width = width(in, offset, i >>> 2); i < n; i++, bit += width) {
      key += Bits.read(in, bit, width) + 1;
      out[i] = key;
    }
  }

  @Override
  long scan(byte[] in, int offset, int n, int universe, int last, int x) {
    int bit = (offset << 3) + WIDTH_BITS * groups(n);
    int key = -1;
    long widths = 0;
    for (int i = 0; ; i += 4) {
      if ((i & 63) == 0) {
        widths = Bits.word(in, offset + (i >>> 3));
      }
      long gaps = Bits.window(in, bit);
      int width = (int) widths & MAX_WIDTH;
      widths >>>= WIDTH_BITS;
      bit += 4 * width;
      // Adds the second gap to the first and the fourth to the third at once.
      long pairs = (gaps & EVEN_GAPS[width]) + ((gaps >>> width) & EVEN_GAPS[width]);
      int second = key + (int) (pairs & Bits.mask(2 * width)) + 2;
      key = second + (int) (pairs >>> (2 * width)) + 2;
      if (key - x >= 0 || last - i < 4) {
        int first = second - Bits.read(in, bit - 3 * width, width) - 1;
        int third = key - Bits.read(in, bit - width, width) - 1;
        // Which of the four cannot be predicted, so each step is a mask: -1 to go on, or 0.
        int one = ((first - x) & (i - last)) >> 31;
        int two = one & (((second - x) & (i + 1 - last)) >> 31);
        int three = two & (((third - x) & (i + 2 - last)) >> 31);
        return BlockCoding.hit(
            i - one - two - three,
            first + ((second - first) & one) + ((third - second) & two) + ((key - third) & three));
      }
    }
  }
}
