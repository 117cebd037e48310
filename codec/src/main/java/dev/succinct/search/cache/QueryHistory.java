package dev.succinct.search.cache;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * How often recent queries were used. It holds hashes and no query, so its size is fixed. A hash
 * displaces the one in its slot, and a lost or mistaken count only moves the moment of caching.
 */
public final class QueryHistory {
  private static final int SLOT_BITS = 10;
  private static final int MAX_USES = 255;

  /** A hash in the high half, and its uses in the low one. */
  private final AtomicLongArray slots = new AtomicLongArray(1 << SLOT_BITS);

  public int uses(int hash) {
    long slot = slots.get(index(hash));
    return (int) (slot >>> 32) == hash ? (int) slot : 0;
  }

  public void record(int hash) {
    int uses = uses(hash);
    if (uses < MAX_USES) {
      slots.lazySet(index(hash), (long) hash << 32 | (uses + 1));
    }
  }

  void clear() {
    for (int i = 0; i < slots.length(); i++) {
      slots.lazySet(i, 0);
    }
  }

  private static int index(int hash) {
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
  }
}
