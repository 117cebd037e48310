package dev.succinct.fid.block;

/** A coding that finds a key only by adding up all before it, so rank and select are one scan. */
abstract class GapCoding implements BlockCoding {
  /** The first key that has rank {@code last} or is {@code >= x}, as a hit. */
  abstract long scan(byte[] in, int offset, int n, int universe, int last, int x);

  @Override
  public final int select(byte[] in, int offset, int n, int universe, int i) {
    return BlockCoding.keyOf(scan(in, offset, n, universe, i, Integer.MAX_VALUE));
  }

  @Override
  public final long seek(byte[] in, int offset, int n, int universe, int x) {
    long hit = scan(in, offset, n, universe, n - 1, x);
    return BlockCoding.keyOf(hit) >= x ? hit : BlockCoding.hit(n, universe);
  }
}
