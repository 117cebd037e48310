package dev.succinct.codec;

import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.DocIterator;
import dev.succinct.codec.internal.FidBitSet;
import dev.succinct.codec.internal.FidSource;
import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Rank and select on the docs of a term.
 *
 * <p>A set has the universe {@code reader.maxDoc()} and includes deleted docs, as postings do. It
 * is valid while its reader is open. Any thread may use it, and the one that asked for it is the
 * fastest. An I/O error or damage that a query meets is an {@link UncheckedIOException}.
 */
public final class DocSets {
  private DocSets() {}

  /**
   * The docs of {@code term}: straight from the file on a succinct segment, and on any other by
   * reading the list once. An absent term gives an empty set.
   */
  public static Fid of(LeafReader reader, Term term) throws IOException {
    Fid direct = direct(reader, term);
    return direct != null ? direct : copy(reader, term).snapshot();
  }

  /**
   * The docs of {@code term} as a read-only {@link BitSet} of length {@code reader.maxDoc()}, such
   * as a block join takes for its parents. On a succinct segment it is a view of the file, with
   * nothing on the heap that grows with the list. On any other it holds a compressed copy.
   */
  public static BitSet bitSet(LeafReader reader, Term term) throws IOException {
    Fid direct = direct(reader, term);
    if (direct != null) {
      return new FidBitSet(direct, 0);
    }
    DynamicFid copy = copy(reader, term);
    return new FidBitSet(copy.snapshot(), copy.ramBytesUsed());
  }

  private static DynamicFid copy(LeafReader reader, Term term) throws IOException {
    PostingsEnum postings = requireNonNull(reader.postings(term, PostingsEnum.NONE));
    try {
      return DynamicFid.of(reader.maxDoc(), Mode.FAST, new DocIterator(postings, 0));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** As {@link #of}, but null where the list would have to be read. */
  public static @Nullable Fid direct(LeafReader reader, Term term) throws IOException {
    PostingsEnum postings = reader.postings(term, PostingsEnum.NONE);
    return postings == null ? empty(reader) : FidSource.find(postings);
  }

  private static Fid empty(LeafReader reader) {
    return new DynamicFid(reader.maxDoc(), Mode.FAST).snapshot();
  }
}
