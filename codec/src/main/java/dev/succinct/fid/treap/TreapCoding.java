package dev.succinct.fid.treap;

import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;

/**
 * Any block of up to {@link #MAX_KEYS} keys in at most log2 C(universe, n) + 2 bits. The length
 * depends on n and the universe alone. {@link TreapWriter} updates a block.
 */
public final class TreapCoding implements BlockCoding {
  /** The most keys in a block. Beyond it {@link #encode} fails. */
  public static final int MAX_KEYS = Sizes.MAX_KEYS;

  /** Creates the coding, which has no state. */
  public TreapCoding() {}

  @Override
  public long bits(int[] keys, int n, int universe) {
    return n > MAX_KEYS ? Integer.MAX_VALUE : Sizes.rootBits(Sizes.size(universe, n));
  }

  @Override
  public int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    return n > MAX_KEYS ? FAILED : new TreapWriter().encode(keys, n, universe, out, offset);
  }

  @Override
  public int length(byte[] in, int offset, int n, int universe) {
    return Bits.bytes(Sizes.rootBits(size(n, universe)));
  }

  @Override
  public void decode(byte[] in, int offset, int n, int universe, int base, int[] out) {
    if (n > LeafCode.MAX_KEYS) {
      TreapReader.decode(in, open(in, offset, n, universe), base, out);
      return;
    }
    // Most lists are one leaf. All keys are valid at the root, so its indices are the keys.
    double size = size(n, universe);
    int start = offset * Byte.SIZE;
    int rawBits = Sizes.rawBits(size);
    long spill = RawBits.read(in, start + rawBits, Sizes.rootBits(size) - rawBits);
    LeafCode.decode(in, start, rawBits, spill, n, universe, -1, -1, out, 0);
    for (int i = 0; i < n; i++) {
      out[i] += base;
    }
  }

  @Override
  public int select(byte[] in, int offset, int n, int universe, int i) {
    return TreapReader.select(in, open(in, offset, n, universe), i);
  }

  @Override
  public long seek(byte[] in, int offset, int n, int universe, int x) {
    return TreapReader.seek(in, open(in, offset, n, universe), x);
  }

  private static Node open(byte[] in, int offset, int n, int universe) {
    checkShape(n, universe);
    return new Node().open(in, offset, n, universe);
  }

  private static double size(int n, int universe) {
    checkShape(n, universe);
    return Sizes.size(universe, n);
  }

  /** The owner of a block may have read these two from damaged bytes. */
  private static void checkShape(int n, int universe) {
    if (n < 0 || n > MAX_KEYS || n > universe) {
      throw new CorruptFidException("no treap holds " + n + " keys of a universe of " + universe);
    }
  }
}
