package dev.succinct.fid.block;

/**
 * Edits an {@link ExpGolombCoding} block: the gap around a key becomes two, or the two become one.
 * The order stays, even if another would now be better.
 */
final class ExpGolombEditor implements BlockEditor {
  static final BlockEditor INSTANCE = new ExpGolombEditor();

  private static final int ABSENT = -1;

  private final ExpGolombCoding coding = new ExpGolombCoding();

  @Override
  public int edit(byte[] bytes, int offset, int room, int n, int universe, int x, boolean insert) {
    long hit = coding.seek(bytes, offset, n, universe, x);
    if (insert == (BlockCoding.keyOf(hit) == x)) {
      return UNCHANGED;
    }
    int rank = BlockCoding.rankOf(hit);
    int nextRank = insert ? rank : rank + 1;
    int previous = rank == 0 ? ABSENT : coding.select(bytes, offset, n, universe, rank - 1);
    int next = nextRank == n ? ABSENT : coding.select(bytes, offset, n, universe, nextRank);
    int[] with = gaps(previous, x, next);
    int[] without = gaps(previous, ABSENT, next);
    int[] removed = insert ? without : with;
    int[] added = insert ? with : without;

    // A payload is k - 1 bits longer than its prefix, so the prefixes locate the payloads too.
    int k = ExpGolombCoding.order(bytes, offset);
    int prefixes = (offset << 3) + ExpGolombCoding.headerBits(universe);
    int payloads = ExpGolombCoding.payloads(bytes, prefixes, n);
    int gapsBefore = Math.max(0, rank - 1);
    int prefix = ExpGolombCoding.payloads(bytes, prefixes, gapsBefore + 1);
    int payload = payloads + (prefix - prefixes) + gapsBefore * (k - 1);
    int end = payloads + (payloads - prefixes) + (n - 1) * (k - 1);
    int prefixEnd = prefix + prefixBits(removed, k);
    int payloadEnd = payload + (prefixEnd - prefix) + removed.length * (k - 1);
    int prefixGrowth = prefixBits(added, k) - prefixBits(removed, k);
    int growth = 2 * prefixGrowth + (added.length - removed.length) * (k - 1);
    int length = Bits.bytes(end + growth) - offset;
    if (length > room) {
      return length;
    }

    // Whichever piece moves towards the other goes second.
    if (prefixGrowth > 0) {
      BitEdits.move(bytes, payloadEnd, end, growth);
      BitEdits.move(bytes, prefixEnd, payload, prefixGrowth);
    } else {
      BitEdits.move(bytes, prefixEnd, payload, prefixGrowth);
      BitEdits.move(bytes, payloadEnd, end, growth);
    }
    payload += prefixGrowth;
    for (int gap : added) {
      prefix = BitEdits.putPrefix(bytes, prefix, gap, k);
      payload = BitEdits.putPayload(bytes, payload, gap, k);
    }
    if (rank == 0) {
      int first = (offset << 3) + ExpGolomb.ORDER_BITS;
      BitEdits.put(bytes, first, prefixes - first, insert ? x : next);
    }
    BitEdits.pad(bytes, end + growth);
    return length;
  }

  /** The gaps between those of three ascending keys that are not absent. */
  private static int[] gaps(int a, int b, int c) {
    if (a != ABSENT && b != ABSENT && c != ABSENT) {
      return new int[] {b - a - 1, c - b - 1};
    }
    int first = a == ABSENT ? b : a;
    int last = c == ABSENT ? b : c;
    return first == ABSENT || last <= first ? new int[0] : new int[] {last - first - 1};
  }

  private static int prefixBits(int[] gaps, int k) {
    int bits = 0;
    for (int gap : gaps) {
      bits += ExpGolomb.width(gap, k) - k + 1;
    }
    return bits;
  }
}
