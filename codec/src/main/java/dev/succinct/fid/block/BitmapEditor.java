package dev.succinct.fid.block;

/** Edits a {@link BitmapCoding} block: one bit flips. */
final class BitmapEditor implements BlockEditor {
  static final BlockEditor INSTANCE = new BitmapEditor();

  @Override
  public int edit(byte[] bytes, int offset, int room, int n, int universe, int x, boolean insert) {
    int at = offset + (x >>> 3);
    int bit = 1 << (x & 7);
    if (insert == ((bytes[at] & bit) != 0)) {
      return UNCHANGED;
    }
    bytes[at] ^= (byte) bit;
    return Bits.bytes(universe);
  }
}
