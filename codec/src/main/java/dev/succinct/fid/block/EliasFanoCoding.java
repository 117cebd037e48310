package dev.succinct.fid.block;

/**
 * Elias-Fano: the low bits of each key, packed, and then a bit string in which key {@code i} sets
 * bit {@code i + (key >>> lowBits)}. About half a bit a key larger than {@link RiceCoding}, but
 * rank and select only count bits in that string, and decode no other key.
 */
final class EliasFanoCoding implements BlockCoding {
  /** The width of the low parts that makes the block smallest. */
  static int lowBits(int n, int universe) {
    return Bits.log2(universe / n);
  }

  private static long size(int n, int universe) {
    int lowBits = lowBits(n, universe);
    return (long) n * (lowBits + 1) + ((universe - 1) >>> lowBits);
  }

  @Override
  public long bits(int[] keys, int n, int universe) {
    return size(n, universe);
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    int lowBits = lowBits(n, universe);
    BitWriter writer = new BitWriter(out, offset);
    for (int i = 0; i < n; i++) {
      writer.write(keys[i], lowBits);
    }
    int high = 0;
    for (int i = 0; i < n; i++) {
      writer.writeUnary((keys[i] >>> lowBits) - high);
      high = keys[i] >>> lowBits;
    }
    writer.writeZeros(((universe - 1) >>> lowBits) - high);
    return writer.finish();
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    return Bits.bytes(size(n, universe));
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    int lowBits = lowBits(n, universe);
    int mask = (int) Bits.mask(lowBits);
    int low = offset << 3;
    int highs = low + n * lowBits;
    int at = highs >>> 3;
    int wordStart = -(highs & 7);
    long word = Bits.word(in, at) & (-1L << (highs & 7));
    for (int i = 0; i < n; i++) {
      while (word == 0) {
        at += Long.BYTES;
        wordStart += Long.SIZE;
        word = Bits.word(in, at);
      }
      int high = wordStart + Long.numberOfTrailingZeros(word) - i;
      word &= word - 1;
      out[i] = base + (high << lowBits) + ((int) Bits.window(in, low) & mask);
      low += lowBits;
    }
  }

  @Override
  public int select(byte[] in, int offset, int n, int universe, int i) {
    int lowBits = lowBits(n, universe);
    int highs = (offset << 3) + n * lowBits;
    int high = Bits.selectOne(in, highs, i) - highs - i;
    return high << lowBits | Bits.read(in, (offset << 3) + i * lowBits, lowBits);
  }

  @Override
  public long seek(byte[] in, int offset, int n, int universe, int x) {
    int lowBits = lowBits(n, universe);
    int highs = (offset << 3) + n * lowBits;
    // Each zero ends the keys of one high part, so x's candidates start after that many zeros.
    int bucket = x >>> lowBits;
    int bit = bucket == 0 ? highs : Bits.selectZero(in, highs, bucket - 1) + 1;
    for (int i = bit - highs - bucket; i < n; i++) {
      bit = Bits.nextOne(in, bit);
      int key = (bit - highs - i) << lowBits | Bits.read(in, (offset << 3) + i * lowBits, lowBits);
      if (key >= x) {
        return BlockCoding.hit(i, key);
      }
      bit++;
    }
    return BlockCoding.hit(n, universe);
  }
}
