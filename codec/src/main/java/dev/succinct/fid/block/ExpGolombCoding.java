package dev.succinct.fid.block;

import java.util.stream.IntStream;

/**
 * Gaps in an {@link ExpGolomb} code, for keys that cluster: the order, the first key in plain
 * binary, the prefixes of all later gaps, and then their payloads. With the prefixes together, a
 * decoder learns each width from one word and never waits for the previous payload.
 */
final class ExpGolombCoding extends GapCoding {
  /** The mask of each width. A load is cheaper than a shift by a variable. */
  private static final int[] MASKS = IntStream.range(0, 32).map(w -> (1 << w) - 1).toArray();

  private static long gapBits(int[] keys, int n, int k) {
    int widths = 0;
    for (int i = 1; i < n; i++) {
      widths += ExpGolomb.width(keys[i] - keys[i - 1] - 1, k);
    }
    return ExpGolomb.bits(widths, n - 1, k);
  }

  /** The best order with its cost, as {@code bits << ORDER_BITS | order}. */
  private static long bestOrder(int[] keys, int n) {
    // One under the mean width of a gap is seldom more than a step off.
    int widths = 0;
    for (int i = 1; i < n; i++) {
      widths += Integer.SIZE - Integer.numberOfLeadingZeros(keys[i] - keys[i - 1] - 1);
    }
    int start = Math.min(ExpGolomb.MAX_ORDER, Math.max(0, widths / Math.max(1, n - 1) - 1));
    int below = Math.max(0, start - 1);
    int above = Math.min(ExpGolomb.MAX_ORDER, start + 1);
    int belowWidths = 0;
    int startWidths = 0;
    int aboveWidths = 0;
    for (int i = 1; i < n; i++) {
      int gap = keys[i] - keys[i - 1] - 1;
      belowWidths += ExpGolomb.width(gap, below);
      startWidths += ExpGolomb.width(gap, start);
      aboveWidths += ExpGolomb.width(gap, above);
    }
    long startBits = ExpGolomb.bits(startWidths, n - 1, start);
    long belowBits = ExpGolomb.bits(belowWidths, n - 1, below);
    long aboveBits = ExpGolomb.bits(aboveWidths, n - 1, above);
    if (belowBits < startBits) {
      return descend(keys, n, below, belowBits, -1);
    }
    return aboveBits < startBits
        ? descend(keys, n, above, aboveBits, 1)
        : startBits << ExpGolomb.ORDER_BITS | start;
  }

  /** Steps on from order {@code k}, which costs {@code bits}, while that saves any. */
  private static long descend(int[] keys, int n, int k, long bits, int step) {
    for (; k + step >= 0 && k + step <= ExpGolomb.MAX_ORDER; k += step) {
      long next = gapBits(keys, n, k + step);
      if (next >= bits) {
        break;
      }
      bits = next;
    }
    return bits << ExpGolomb.ORDER_BITS | k;
  }

  static int headerBits(int universe) {
    return ExpGolomb.ORDER_BITS + Bits.width(universe - 1);
  }

  static int order(byte[] in, int offset) {
    return in[offset] & (int) Bits.mask(ExpGolomb.ORDER_BITS);
  }

  private static int firstKey(byte[] in, int offset, int universe) {
    return Bits.read(in, (offset << 3) + ExpGolomb.ORDER_BITS, Bits.width(universe - 1));
  }

  static int payloads(byte[] in, int prefixes, int n) {
    return n == 1 ? prefixes : Bits.selectOne(in, prefixes, n - 2) + 1;
  }

  @Override
  public long bits(int[] keys, int n, int universe) {
    return headerBits(universe) + (bestOrder(keys, n) >>> ExpGolomb.ORDER_BITS);
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    int k = (int) (bestOrder(keys, n) & Bits.mask(ExpGolomb.ORDER_BITS));
    BitWriter writer = new BitWriter(out, offset);
    writer.write(k, ExpGolomb.ORDER_BITS);
    writer.write(keys[0], Bits.width(universe - 1));
    int[] gaps = new int[n - 1];
    for (int i = 1; i < n; i++) {
      gaps[i - 1] = keys[i] - keys[i - 1] - 1;
    }
    ExpGolomb.write(writer, gaps, n - 1, k);
    return writer.finish();
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    int prefixes = (offset << 3) + headerBits(universe);
    int widths = payloads(in, prefixes, n) - prefixes + (n - 1) * (order(in, offset) - 1);
    return Bits.bytes(headerBits(universe) + ExpGolomb.bits(widths, n - 1, order(in, offset)));
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    int k = order(in, offset);
    int prefix = (offset << 3) + headerBits(universe);
    int payload = payloads(in, prefix, n);
    int key = base + firstKey(in, offset, universe);
    out[0] = key;
    // A gap plus one is its payload, plus the mask of its width, plus this.
    int bias = 2 - (1 << k);
    for (int i = 1; i < n; ) {
      // Four gaps at a time, from one load of prefixes and one of payloads, whenever they fit.
      long ones = Bits.window(in, prefix);
      int a = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int b = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int c = Long.numberOfTrailingZeros(ones);
      int d = Long.numberOfTrailingZeros(ones & (ones - 1));
      int widths = d - 3 + 4 * k;
      long bits = Bits.window(in, payload);
      int mask = MASKS[(a + k) & 31];
      key += ((int) bits & mask) + mask + bias;
      out[i] = key;
      if (widths > 57 || i >= n - 3) {
        prefix += a + 1;
        payload += a + k;
        i++;
        continue;
      }
      bits >>>= a + k;
      mask = MASKS[(b - a - 1 + k) & 31];
      key += ((int) bits & mask) + mask + bias;
      out[i + 1] = key;
      bits >>>= b - a - 1 + k;
      mask = MASKS[(c - b - 1 + k) & 31];
      key += ((int) bits & mask) + mask + bias;
      out[i + 2] = key;
      bits >>>= c - b - 1 + k;
      mask = MASKS[(d - c - 1 + k) & 31];
      key += ((int) bits & mask) + mask + bias;
      out[i + 3] = key;
      prefix += d + 1;
      payload += widths;
      i += 4;
    }
  }

  @Override
  long scan(byte[] in, int offset, int n, int universe, int last, int x) {
    int k = order(in, offset);
    int prefixes = (offset << 3) + headerBits(universe);
    int payload = payloads(in, prefixes, n);
    int at = prefixes >>> 3;
    long word = Bits.word(in, at) & (-1L << (prefixes & 7));
    int prefixStart = prefixes & 7;
    int key = firstKey(in, offset, universe);
    int i = 0;
    for (; i < last && key < x; i++) {
      while (word == 0) {
        at += Long.BYTES;
        prefixStart -= Long.SIZE;
        word = Bits.word(in, at);
      }
      int one = Long.numberOfTrailingZeros(word);
      word &= word - 1;
      int width = one - prefixStart + k;
      prefixStart = one + 1;
      key += ExpGolomb.read(in, payload, width, k) + 1;
      payload += width;
    }
    return BlockCoding.hit(i, key);
  }
}
