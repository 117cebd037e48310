package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Moves docs into a window of bits, and takes deleted docs out of it. Lucene 9 has no bulk method
 * for either. A window starts at a multiple of 64.
 */
public final class BitWindows {
  private static final Class<?> READ_ONLY = new FixedBitSet(1).asReadOnlyBits().getClass();

  private final Bits live;
  private final long @Nullable [] words;

  /** Prepares to mask windows that hold about {@code docs} docs in all. */
  public BitWindows(Bits live, long docs) {
    this.live = live;
    if (live instanceof FixedBitSet set) {
      words = set.getBits();
    } else {
      // Read-only bits give their words only as a copy, which pays for a doc in every word.
      boolean copy = isBitSet(live) && docs > live.length() / Long.SIZE;
      words = copy ? FixedBitSet.copyOf(live).getBits() : null;
    }
  }

  /** Whether these are Lucene's own bits, which never change and can be read by the word. */
  public static boolean isBitSet(Bits live) {
    return live instanceof FixedBitSet || live.getClass() == READ_ONLY;
  }

  /** Sets a bit for each doc from the iterator's current one up to {@code end}. */
  public static void add(DocIdSetIterator docs, int end, FixedBitSet window, int base)
      throws IOException {
    for (int doc = docs.docID(); doc < end; doc = docs.nextDoc()) {
      window.set(doc - base);
    }
  }

  /** Clears the bits of deleted docs. No bit may be set past the segment's last doc. */
  public void keepLive(FixedBitSet window, int base) {
    long[] bits = window.getBits();
    int first = base >>> 6;
    if (words != null) {
      for (int i = 0, count = Math.min(bits.length, words.length - first); i < count; i++) {
        bits[i] &= words[first + i];
      }
      return;
    }
    for (int i = 0; i < bits.length; i++) {
      for (long rest = bits[i]; rest != 0; rest &= rest - 1) {
        if (!live.get(base + (i << 6) + Long.numberOfTrailingZeros(rest))) {
          bits[i] ^= Long.lowestOneBit(rest);
        }
      }
    }
  }
}
