package dev.succinct.fid.block;

/**
 * Rice-coded gaps: the low {@code k} bits of each gap, packed, and then the rest of each in unary.
 * Within about 0.1 bit a key of log2 C(V,n) for keys without clusters. {@code k} follows from the
 * mean gap, so it is not stored.
 */
final class RiceCoding extends GapCoding {
  static int lowBits(int n, int universe) {
    return Bits.log2((universe - n) / (n + 1));
  }

  @Override
  public long bits(int[] keys, int n, int universe) {
    int k = lowBits(n, universe);
    int zeros = keys[0] >>> k;
    for (int i = 1; i < n; i++) {
      zeros += (keys[i] - keys[i - 1] - 1) >>> k;
    }
    return (long) n * (k + 1) + zeros;
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    int k = lowBits(n, universe);
    BitWriter writer = new BitWriter(out, offset);
    for (int i = 0; i < n; i++) {
      writer.write(Gaps.before(keys, i), k);
    }
    for (int i = 0; i < n; i++) {
      writer.writeUnary(Gaps.before(keys, i) >>> k);
    }
    return writer.finish();
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    int highs = (offset << 3) + n * lowBits(n, universe);
    return (Bits.selectOne(in, highs, n - 1) >>> 3) + 1 - offset;
  }

  // The zeros before the i-th one are the sum of the high parts so far: only the lows are added up.
  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    int k = lowBits(n, universe);
    int mask = (int) Bits.mask(k);
    int low = offset << 3;
    int highs = low + n * k;
    int at = highs >>> 3;
    int wordStart = -(highs & 7);
    long word = Bits.word(in, at) & (-1L << (highs & 7));
    int lows = base - 1;
    for (int i = 0; i < n; i++) {
      while (word == 0) {
        at += Long.BYTES;
        wordStart += Long.SIZE;
        word = Bits.word(in, at);
      }
      lows += ((int) Bits.window(in, low) & mask) + 1;
      low += k;
      out[i] = lows + ((wordStart + Long.numberOfTrailingZeros(word) - i) << k);
      word &= word - 1;
    }
  }

  @Override
  long scan(byte[] in, int offset, int n, int universe, int last, int x) {
    int k = lowBits(n, universe);
    int mask = (int) Bits.mask(k);
    int low = offset << 3;
    int highs = low + n * k;
    int at = highs >>> 3;
    int wordStart = -(highs & 7);
    long word = Bits.word(in, at) & (-1L << (highs & 7));
    int lows = -1;
    for (int i = 0; ; i++) {
      while (word == 0) {
        at += Long.BYTES;
        wordStart += Long.SIZE;
        word = Bits.word(in, at);
      }
      lows += ((int) Bits.window(in, low) & mask) + 1;
      low += k;
      int key = lows + ((wordStart + Long.numberOfTrailingZeros(word) - i) << k);
      if (key >= x || i >= last) {
        return BlockCoding.hit(i, key);
      }
      word &= word - 1;
    }
  }
}
