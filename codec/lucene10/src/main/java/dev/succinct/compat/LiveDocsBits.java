package dev.succinct.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.DenseLiveDocs;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SparseFixedBitSet;
import org.apache.lucene.util.SparseLiveDocs;

/**
 * Converts between a bit set of deleted docs and the live docs of Lucene 10. Its scorers forward
 * {@link Bits#applyMask} only to its own classes, so those are the ones handed out.
 */
public final class LiveDocsBits {
  /** With at most one doc in this many deleted, Lucene keeps the deleted docs in a sparse set. */
  private static final int SPARSE = 100;

  /** Lucene 10.3 has no classes for live docs, and uses a view of a plain bit set. */
  private static final boolean PLAIN = LuceneRelease.current() == LuceneRelease.V10_3;

  private LiveDocsBits() {}

  /** A new bit set of the docs that {@code live} excludes. */
  public static FixedBitSet deleted(Bits live) {
    FixedBitSet docs = new FixedBitSet(live.length());
    if (!PLAIN && live instanceof SparseLiveDocs sparse) {
      try {
        docs.or(sparse.deletedDocsIterator());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else if (docs.length() > 0) {
      docs.set(0, docs.length());
      live.applyMask(docs, 0);
      docs.flip(0, docs.length());
    }
    return docs;
  }

  /** The live docs, given the {@code count} deleted ones. Takes {@code docs} over. */
  public static Bits fromDeleted(FixedBitSet docs, int count) throws IOException {
    int maxDoc = docs.length();
    if (!PLAIN && count <= maxDoc / SPARSE) {
      SparseFixedBitSet sparse = new SparseFixedBitSet(maxDoc);
      sparse.or(new BitSetIterator(docs, count));
      return SparseLiveDocs.builder(sparse, maxDoc).withDeletedCount(count).build();
    }
    docs.flip(0, maxDoc);
    return PLAIN
        ? docs.asReadOnlyBits()
        : DenseLiveDocs.builder(docs, maxDoc).withDeletedCount(count).build();
  }
}
