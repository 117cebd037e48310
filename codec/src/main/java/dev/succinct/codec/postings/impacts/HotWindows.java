package dev.succinct.codec.postings.impacts;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.compat.ImpactPairs;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Goes forward through the windows of {@link HotWindowsWriter}. They serve a query only as long as
 * it skips the cold ones, so this gives up once the query has walked through a few.
 */
final class HotWindows {
  private static final int MAX_MISSES = 2;

  private final FileWindow file;
  private final ByteCursor in;
  private final long streamEnd;

  /** The windows start after this doc. */
  private final long after;

  private long last;
  private boolean cold;
  private long pairs = -1;

  /** Where the pairs end, or -1 if they have not been read. */
  private long pairsEnd;

  private int enteredAt;
  private int misses;

  HotWindows(FileWindow file, long start, long end) throws IOException {
    this.file = file;
    in = new ByteCursor(file);
    in.moveTo(start, end);
    streamEnd = end;
    after = in.readVLong();
    last = after;
    pairsEnd = in.position();
  }

  /**
   * Goes to the window of {@code target}, which is past the current one, for an enum that is on
   * {@code doc}. Returns false if the caller is to use the ordinary windows.
   */
  boolean moveTo(int target, int doc) throws IOException {
    // A scorer that skips a window asks for the next without moving its enum.
    if (cold && doc != enteredAt) {
      misses++;
    }
    cold = false;
    if (target <= after || misses > MAX_MISSES) {
      return false;
    }
    enteredAt = doc;
    do {
      if (pairsEnd < 0) {
        read(null);
      }
      in.moveTo(pairsEnd, streamEnd);
      if (pairsEnd == streamEnd) { // the list has no doc from target on
        misses = MAX_MISSES + 1;
        return false;
      }
      long head = in.readVLong();
      last += head >>> 1;
      cold = (head & 1) != 0;
      pairs = in.position();
      pairsEnd = -1;
    } while (last < target);
    return true;
  }

  /** The last doc of the window. */
  int upTo(int maxDoc) {
    return last >= maxDoc - 1 ? NO_MORE_DOCS : (int) last;
  }

  void read(@Nullable ImpactPairs into) throws IOException {
    in.moveTo(pairs, streamEnd);
    Frontier.read(in, into, file);
    pairsEnd = in.position();
  }
}
