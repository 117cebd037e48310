package dev.succinct.compat;

import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Converts between a bit set of deleted docs and the live docs of Lucene 9. */
public final class LiveDocsBits {
  private LiveDocsBits() {}

  /** A new bit set of the docs that {@code live} excludes. */
  public static FixedBitSet deleted(Bits live) {
    FixedBitSet docs = FixedBitSet.copyOf(live);
    docs.flip(0, docs.length());
    return docs;
  }

  /** The live docs, given the {@code count} deleted ones. Takes {@code docs} over. */
  public static Bits fromDeleted(FixedBitSet docs, int count) {
    docs.flip(0, docs.length());
    return docs.asReadOnlyBits();
  }
}
