package dev.succinct.fid.block;

import java.util.Arrays;

/** One bit for each value of the universe, set for the keys. The coding of dense blocks. */
final class BitmapCoding implements WordCoding {
  @Override
  public long bits(int[] keys, int n, int universe) {
    return universe;
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    int length = Bits.bytes(universe);
    Arrays.fill(out, offset, offset + length, (byte) 0);
    // Each key stores its byte as it stands so far, which takes no branch and waits for no load.
    int ones = 0;
    int previous = 0;
    for (int i = 0; i < n; i++) {
      int at = keys[i] >>> 3;
      ones = (ones & ~((previous - at) >> 31)) | (1 << (keys[i] & 7));
      out[offset + at] = (byte) ones;
      previous = at;
    }
    return length;
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    return Bits.bytes(universe);
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    long word = Bits.word(in, offset);
    int i = 0;
    // Where there is room, a word's ones go out eight at a time, which mispredicts far less than a
    // test after each. The next word overwrites the surplus.
    while (i < n && i <= out.length - Long.SIZE) {
      int at = i;
      i += Long.bitCount(word);
      do {
        for (int j = 0; j < 8; j++) {
          out[at + j] = base + Long.numberOfTrailingZeros(word);
          word &= word - 1;
        }
        at += 8;
      } while (at < i);
      offset += Long.BYTES;
      base += Long.SIZE;
      word = Bits.word(in, offset);
    }
    for (; i < n; i++) {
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
    if (from >= to) {
      return;
    }
    // Each word of the target takes the top of one word of the block and the bottom of the next.
    int at = offset + (from >>> 3);
    int first = (from & ~7) + shift;
    int last = to - 1 + shift;
    int index = first >> 6;
    long word = Bits.word(in, at) & (-1L << (from & 7));
    long bits = word << first;
    for (; index < last >> 6; index++) {
      // The words need only reach from the first key to the last. The first test is predictable.
      if ((index >= 0 && index < words.length) || bits != 0) {
        words[index] |= bits;
      }
      at += Long.BYTES;
      long carried = (word >>> 1) >>> ~first;
      word = Bits.word(in, at);
      bits = carried | (word << first);
    }
    bits &= -1L >>> ~last;
    if (bits != 0) {
      words[index] |= bits;
    }
  }
}
