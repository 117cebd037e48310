package dev.succinct.search.sets;

import dev.succinct.fid.Fid;
import java.io.UncheckedIOException;
import java.util.PrimitiveIterator;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Rank and select over the live matches of one segment: a set, less its deleted docs, within a span
 * of doc IDs. Docs are relative to the segment. For one thread.
 */
public final class LiveMatches {
  /** Scattered deletes settle within this many corrections; long runs of them need bisection. */
  private static final int CORRECTIONS = 8;

  public final LeafReaderContext context;
  private final Fid matches;
  private final Fid deleted;
  private final DocSpan span;

  /** The live matches before the span. */
  private final int skipped;

  private final int size;

  /** The rank last selected, and the deleted matches before it: where a later rank starts from. */
  private int lastRank;

  private int lastDeleted;

  /** {@code deleted} is the subset of {@code matches} that is deleted. */
  public LiveMatches(LeafReaderContext context, Fid matches, Fid deleted, DocSpan span) {
    this.context = context;
    this.matches = matches;
    this.deleted = deleted;
    this.span = span;
    this.skipped = liveBefore(span.from());
    this.size = liveBefore(span.to()) - skipped;
    if (size < 0) {
      throw damaged();
    }
  }

  private int liveBefore(int doc) {
    if (doc == 0) {
      return 0;
    }
    return doc == matches.universe()
        ? matches.size() - deleted.size()
        : matches.rank(doc) - deleted.rank(doc);
  }

  public int size() {
    return size;
  }

  public DocSpan span() {
    return span;
  }

  /** How many live matches are less than {@code doc}. */
  public int rank(int doc) {
    if (doc <= span.from()) {
      return 0;
    }
    return doc >= span.to() ? size : liveBefore(doc) - skipped;
  }

  /**
   * The live match of the given rank. Its rank among all matches is higher by the number of deleted
   * ones before it, so a guess that falls short by k live matches is at least k too low.
   */
  public int select(int rank) {
    int target = skipped + rank;
    if (deleted.size() == 0) {
      return matches.select(target);
    }
    int low = target + (rank >= lastRank ? lastDeleted : 0);
    int high = Math.min(target + deleted.size(), matches.size() - 1);
    for (int step = 0; low <= high; step++) {
      int guess = step < CORRECTIONS ? low : (low + high) >>> 1;
      int doc = matches.select(guess);
      int shortBy = target - (guess - deleted.rank(doc + 1));
      if (shortBy > 0) {
        low = guess + shortBy;
      } else if (guess > low) {
        high = guess + shortBy;
      } else {
        lastRank = rank;
        lastDeleted = guess - target;
        return doc;
      }
    }
    throw damaged();
  }

  /** Postings are not verified before they are searched, so their answers may not add up. */
  private UncheckedIOException damaged() {
    return new UncheckedIOException(
        new CorruptIndexException("a set's ranks and keys disagree", context.reader().toString()));
  }

  /** Reads the live matches in order. */
  public final class Cursor {
    private final PrimitiveIterator.OfInt docs = matches.iterator(span.from());
    private final @Nullable Bits live = context.reader().getLiveDocs();

    /** The next match, or {@link DocIdSetIterator#NO_MORE_DOCS}. */
    public int next() {
      while (docs.hasNext()) {
        int doc = docs.nextInt();
        if (doc >= span.to()) {
          break;
        }
        if (live == null || live.get(doc)) {
          return doc;
        }
      }
      return DocIdSetIterator.NO_MORE_DOCS;
    }
  }

  public Cursor cursor() {
    return new Cursor();
  }
}
