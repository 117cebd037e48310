package dev.succinct.fid.block;

/** One bit for each value of the universe, set for the keys. The coding of dense blocks. */
final class BitmapCoding implements WordCoding {
  @Override
  public long bits(int[] keys, int n, int universe) {
    return universe;
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    BitWriter writer = new BitWriter(out, offset);
    for (int i = 0; i < n; i++) {
      writer.writeUnary(Gaps.before(keys, i));
    }
    writer.writeZeros(universe - 1 - keys[n - 1]);
    return writer.finish();
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    return Bits.bytes(universe);
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    long word = Bits.word(in, offset);
    for (int i = 0; i < n; i++) {
      while (word == 0) {
        offset += Long.BYTES;
        base += Long.SIZE;
        word = Bits.word(in, offset);
      }
      out[i] = base + Long.numberOfTrailingZeros(word);
      word &= word - 1;
    }
  }

  @Override
  public int select(byte[] in, int offset, int n, int universe, int i) {
    return Bits.selectOne(in, offset << 3, i) - (offset << 3);
  }

  @Override
  public long seek(byte[] in, int offset, int n, int universe, int x) {
    int rank = Bits.countOnes(in, offset, x);
    if (rank >= n) {
      return BlockCoding.hit(n, universe);
    }
    return BlockCoding.hit(rank, Bits.nextOne(in, (offset << 3) + x) - (offset << 3));
  }

  @Override
  public void addTo(
      byte[] in, int offset, int n, int universe, int from, int to, long[] words, int shift) {
    while (from < to) {
      int target = from + shift;
      int width = Math.min(to - from, Long.SIZE - (target & 63));
      int at = offset + (from >>> 3);
      long bits =
          Bits.word(in, at) >>> (from & 7)
              | (Bits.word(in, at + Long.BYTES) << 1) << (63 - (from & 7));
      bits &= -1L >>> -width;
      if (bits != 0) { // the words may end with the last key
        words[target >>> 6] |= bits << target;
      }
      from += width;
    }
  }
}
