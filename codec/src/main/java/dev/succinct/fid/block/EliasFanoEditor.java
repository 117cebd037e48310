package dev.succinct.fid.block;

/**
 * Edits an {@link EliasFanoCoding} block. A key owns its low bits and one bit of the high part, and
 * no other key's bits depend on it, so two moves open or close its two places.
 */
final class EliasFanoEditor implements BlockEditor {
  static final BlockEditor INSTANCE = new EliasFanoEditor();

  private final EliasFanoCoding coding = new EliasFanoCoding();

  @Override
  public int edit(byte[] bytes, int offset, int room, int n, int universe, int x, boolean insert) {
    long hit = coding.seek(bytes, offset, n, universe, x);
    if (insert == (BlockCoding.keyOf(hit) == x)) {
      return UNCHANGED;
    }
    int lowBits = EliasFanoCoding.lowBits(n, universe);
    int newN = insert ? n + 1 : n - 1;
    if (lowBits != EliasFanoCoding.lowBits(newN, universe)) {
      return DECLINED;
    }
    int start = offset << 3;
    int end = start + n * (lowBits + 1) + ((universe - 1) >>> lowBits);
    int newEnd = end + (newN - n) * (lowBits + 1);
    int length = Bits.bytes(newEnd - start);
    if (length > room) {
      return length;
    }
    int rank = BlockCoding.rankOf(hit);
    int low = start + rank * lowBits;
    int one = start + n * lowBits + rank + (x >>> lowBits);
    if (insert) {
      BitEdits.move(bytes, one, end, lowBits + 1);
      BitEdits.move(bytes, low, one, lowBits);
      BitEdits.put(bytes, low, lowBits, x);
      BitEdits.put(bytes, one + lowBits, 1, 1);
    } else {
      BitEdits.move(bytes, low + lowBits, one, -lowBits);
      BitEdits.move(bytes, one + 1, end, -lowBits - 1);
    }
    BitEdits.pad(bytes, newEnd);
    return length;
  }
}
