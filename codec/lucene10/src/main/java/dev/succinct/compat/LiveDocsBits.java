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

  private LiveDocsBits() {}

  /** A new bit set of the docs that {@code live} excludes. */
  public static FixedBitSet deleted(Bits live) {
    FixedBitSet docs = new FixedBitSet(live.length());
    if (live instanceof SparseLiveDocs sparse) {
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
    if (count <= maxDoc / SPARSE) {
      SparseFixedBitSet sparse = new SparseFixedBitSet(maxDoc);
      sparse.or(new BitSetIterator(docs, count));
      return SparseLiveDocs.builder(sparse, maxDoc).withDeletedCount(count).build();
    }
    docs.flip(0, maxDoc);
    return DenseLiveDocs.builder(docs, maxDoc).withDeletedCount(count).build();
  }
}
