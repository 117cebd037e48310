package dev.succinct.search.sets;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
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

  private static final int BATCH = 512;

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

  /** A set of live docs. */
  public static LiveMatches of(LeafReaderContext context, Fid docs) {
    int maxDoc = docs.universe();
    return new LiveMatches(context, docs, new SortedDocs(maxDoc), new DocSpan(0, maxDoc));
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

  /** Those of these matches that lie in {@code part}. */
  public LiveMatches within(DocSpan part) {
    DocSpan both = span.intersect(part);
    return both.equals(span) ? this : new LiveMatches(context, matches, deleted, both);
  }

  /** The matches, for a search that itself skips the deleted ones. */
  public DocIdSetIterator iterator() {
    DocIdSetIterator all = SetIterator.of(matches);
    boolean exact = size == matches.size() || span.length() == matches.universe();
    return exact
        ? all
        : ConjunctionUtils.intersectIterators(
            List.of(all, DocIdSetIterator.range(span.from(), span.to())));
  }

  /** Reads the live matches in order, a batch at a time. */
  public final class Cursor {
    /** The batch that {@link #next} has read. */
    public final int[] docs = new int[Math.min(size, BATCH) + Long.SIZE];

    private final @Nullable Bits live = deleted.size() == 0 ? null : context.reader().getLiveDocs();
    private final @Nullable DocWords words = matches instanceof DocWords bitmap ? bitmap : null;
    private final DocIdSetIterator iterator = SetIterator.of(matches);

    /** The first doc that has not been looked at. */
    private int from = span.from();

    /** Reads a batch and returns its length, which is 0 at the end. */
    public int next() throws IOException {
      int count = 0;
      while (count == 0 && from < span.to()) {
        count = words == null ? readDocs() : readWords(words);
        count = live == null ? count : keepLive(live, count);
      }
      return count;
    }

    private int readDocs() throws IOException {
      int count = 0;
      int doc = iterator.docID() < from ? iterator.advance(from) : iterator.docID();
      for (; doc < span.to() && count < docs.length; doc = iterator.nextDoc()) {
        docs[count++] = doc;
      }
      from = doc;
      return count;
    }

    private int readWords(DocWords bitmap) {
      int count = 0;
      while (from < span.to() && count + Long.SIZE <= docs.length) {
        int length = Math.min(Long.SIZE - (from & 63), span.to() - from);
        long word = (bitmap.word(from >>> 6) >>> from) & (-1L >>> -length);
        for (; word != 0; word &= word - 1) {
          docs[count++] = from + Long.numberOfTrailingZeros(word);
        }
        from += length;
      }
      return count;
    }

    private int keepLive(Bits bits, int count) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        docs[kept] = docs[i];
        kept += bits.get(docs[i]) ? 1 : 0;
      }
      return kept;
    }
  }

  public Cursor cursor() {
    return new Cursor();
  }
}
