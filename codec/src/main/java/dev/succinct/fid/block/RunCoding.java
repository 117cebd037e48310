package dev.succinct.fid.block;

import dev.succinct.fid.CorruptFidException;

/**
 * Runs of consecutive keys: two {@link ExpGolomb} orders, and then for each run the gap before it
 * and its length less one, each as prefix and payload. A block that holds its whole universe takes
 * no bytes.
 */
final class RunCoding extends GapCoding implements WordCoding {
  static final int HEADER_BITS = 2 * ExpGolomb.ORDER_BITS;

  /** How many runs the keys form. */
  static int runs(int[] keys, int n) {
    int runs = 1;
    for (int i = 1; i < n; i++) {
      runs += (keys[i - 1] + 1 - keys[i]) >>> 31;
    }
    return runs;
  }

  /** The rank at which each run starts, and then {@code n}. It takes no branch for a key. */
  private static int[] starts(int[] keys, int n) {
    int[] starts = new int[runs(keys, n) + 1];
    int run = 1;
    for (int i = 1; i < n; i++) {
      starts[run] = i;
      run += (keys[i - 1] + 1 - keys[i]) >>> 31;
    }
    starts[run] = n;
    return starts;
  }

  /** The header: for gaps and for lengths, an order of one under their mean width. */
  private static int orders(int[] keys, int[] starts) {
    int runs = starts.length - 1;
    int gapWidths = 0;
    int lengthWidths = 0;
    for (int run = 0; run < runs; run++) {
      gapWidths += Bits.width(Gaps.before(keys, starts[run]));
      lengthWidths += Bits.width(starts[run + 1] - starts[run] - 1);
    }
    return order(gapWidths, runs) | order(lengthWidths, runs) << ExpGolomb.ORDER_BITS;
  }

  private static int order(int widths, int runs) {
    return Math.max(0, (widths + runs / 4) / runs - 1);
  }

  static int gapOrder(int orders) {
    return orders & (int) Bits.mask(ExpGolomb.ORDER_BITS);
  }

  static int lengthOrder(int orders) {
    return orders >>> ExpGolomb.ORDER_BITS;
  }

  /** Reads one code; returns the bit after it as the hit's rank, and its value as the key. */
  static long next(byte[] in, int bit, int k) {
    int prefix = Long.numberOfTrailingZeros(Bits.window(in, bit));
    int payload = bit + prefix + 1;
    int value = ExpGolomb.read(in, payload, prefix + k, k);
    if (prefix + k >= Integer.SIZE || value < 0) {
      throw new CorruptFidException("a run or its gap is larger than any universe");
    }
    return BlockCoding.hit(payload + prefix + k, value);
  }

  @Override
  public long bits(int[] keys, int n, int universe) {
    if (n == universe) {
      return 0;
    }
    int[] starts = starts(keys, n);
    int orders = orders(keys, starts);
    int gapOrder = gapOrder(orders);
    int lengthOrder = lengthOrder(orders);
    long bits = HEADER_BITS;
    for (int run = 1; run < starts.length; run++) {
      int start = starts[run - 1];
      int end = starts[run];
      bits += ExpGolomb.bits(ExpGolomb.width(Gaps.before(keys, start), gapOrder), 1, gapOrder);
      bits += ExpGolomb.bits(ExpGolomb.width(end - start - 1, lengthOrder), 1, lengthOrder);
    }
    return bits;
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    if (n == universe) {
      return 0;
    }
    int[] starts = starts(keys, n);
    int orders = orders(keys, starts);
    BitWriter writer = new BitWriter(out, offset);
    writer.write(orders, HEADER_BITS);
    for (int run = 1; run < starts.length; run++) {
      int start = starts[run - 1];
      int end = starts[run];
      write(writer, Gaps.before(keys, start), gapOrder(orders));
      write(writer, end - start - 1, lengthOrder(orders));
    }
    return writer.finish();
  }

  private static void write(BitWriter writer, int value, int k) {
    ExpGolomb.writePrefix(writer, value, k);
    ExpGolomb.writePayload(writer, value, k);
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    if (n == universe) {
      return 0;
    }
    int orders = Bits.read(in, offset << 3, HEADER_BITS);
    int bit = (offset << 3) + HEADER_BITS;
    for (long seen = 0; seen < n; ) {
      long gap = next(in, bit, gapOrder(orders));
      long length = next(in, BlockCoding.rankOf(gap), lengthOrder(orders));
      bit = BlockCoding.rankOf(length);
      seen += BlockCoding.keyOf(length) + 1L;
    }
    return Bits.bytes(bit) - offset;
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    if (n == universe) {
      fill(out, 0, n, base);
      return;
    }
    int orders = Bits.read(in, offset << 3, HEADER_BITS);
    int bit = (offset << 3) + HEADER_BITS;
    for (int i = 0; i < n; ) {
      long gap = next(in, bit, gapOrder(orders));
      long length = next(in, BlockCoding.rankOf(gap), lengthOrder(orders));
      bit = BlockCoding.rankOf(length);
      // A key exceeds its rank by the sum of the gaps before it.
      base += BlockCoding.keyOf(gap);
      int end = i + 1 + Math.min(BlockCoding.keyOf(length), n - 1 - i);
      fill(out, i, end, base);
      i = end;
    }
  }

  private static void fill(int[] out, int from, int to, int base) {
    for (int i = from; i < to; i++) {
      out[i] = base + i;
    }
  }

  @Override
  long scan(byte[] in, int offset, int n, int universe, int last, int x) {
    if (n == universe) {
      int key = Math.min(last, x);
      return BlockCoding.hit(key, key);
    }
    int orders = Bits.read(in, offset << 3, HEADER_BITS);
    int bit = (offset << 3) + HEADER_BITS;
    int gaps = 0;
    for (int start = 0; ; ) {
      long gap = next(in, bit, gapOrder(orders));
      long length = next(in, BlockCoding.rankOf(gap), lengthOrder(orders));
      bit = BlockCoding.rankOf(length);
      gaps += BlockCoding.keyOf(gap);
      int rank = Math.max(start, Math.min(last, x - gaps));
      if (rank - start <= BlockCoding.keyOf(length)) {
        return BlockCoding.hit(rank, gaps + rank);
      }
      start += BlockCoding.keyOf(length) + 1;
    }
  }

  @Override
  public void addTo(
      byte[] in, int offset, int n, int universe, int from, int to, long[] words, int shift) {
    if (n == universe) {
      setRange(words, from + shift, to + shift);
      return;
    }
    int orders = Bits.read(in, offset << 3, HEADER_BITS);
    int bit = (offset << 3) + HEADER_BITS;
    long end = 0;
    for (long seen = 0; seen < n && end < to; ) {
      long gap = next(in, bit, gapOrder(orders));
      long length = next(in, BlockCoding.rankOf(gap), lengthOrder(orders));
      bit = BlockCoding.rankOf(length);
      long start = end + BlockCoding.keyOf(gap);
      end = start + BlockCoding.keyOf(length) + 1;
      seen += end - start;
      if (start < to && end > from) {
        setRange(words, (int) Math.max(start, from) + shift, (int) Math.min(end, to) + shift);
      }
    }
  }

  private static void setRange(long[] words, int from, int to) {
    while (from < to) {
      int width = Math.min(to - from, Long.SIZE - (from & 63));
      words[from >>> 6] |= (-1L >>> -width) << from;
      from += width;
    }
  }
}
