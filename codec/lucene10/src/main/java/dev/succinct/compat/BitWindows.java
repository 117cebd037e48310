package dev.succinct.compat;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Moves docs into a window of bits, and takes deleted docs out of it, with the bulk methods of
 * Lucene 10. A window starts at a multiple of 64.
 */
public final class BitWindows {
  /** By name, since Lucene 10.3 lacks the last two. */
  private static final Set<String> BIT_SETS =
      Set.of(
          FixedBitSet.class.getName(),
          new FixedBitSet(1).asReadOnlyBits().getClass().getName(),
          "org.apache.lucene.util.DenseLiveDocs",
          "org.apache.lucene.util.SparseLiveDocs");

  private final Bits live;

  /** Prepares to mask windows that hold about {@code docs} docs in all. */
  public BitWindows(Bits live, long docs) {
    this.live = live;
  }

  /** Whether these are Lucene's own bits, which never change and can be read by the word. */
  public static boolean isBitSet(Bits live) {
    return BIT_SETS.contains(live.getClass().getName());
  }

  /** Sets a bit for each doc from the iterator's current one up to {@code end}. */
  public static void add(DocIdSetIterator docs, int end, FixedBitSet window, int base)
      throws IOException {
    if (docs.docID() < end) {
      docs.intoBitSet(end, window, base);
    }
  }

  /** Clears the bits of deleted docs. No bit may be set past the segment's last doc. */
  public void keepLive(FixedBitSet window, int base) {
    live.applyMask(window, base);
  }
}
