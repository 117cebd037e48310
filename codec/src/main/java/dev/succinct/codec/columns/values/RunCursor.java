package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.SequenceCursor;
import dev.succinct.codec.columns.numbers.SlowCall;
import dev.succinct.codec.columns.sets.RankedSet;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.apache.lucene.util.LongsRef;

/**
 * Finds the code at an index, in a column of runs. While reads are far apart, each takes a rank.
 * Once they come close together it spells out the runs ahead, and most are a look in an array.
 */
final class RunCursor {
  private static final int WINDOW = 512;

  /** How many ranks are taken before it looks at how far they have come. */
  private static final int REVIEW = 64;

  /** Spelling out stores this many codes at a time, whatever a run's length. */
  private static final int STRIDE = 8;

  private static final SlowCall REVIEW_AND_GET = new SlowCall(MethodHandles.lookup(), "review");

  final RankedSet starts;
  private final SequenceCursor codes;
  private final long size;

  /** Up to this mean distance between reads, spelling out is the cheaper way. */
  private final long denseGap;

  // The codes at [from, from + length).
  private long from;
  private long length;
  private long[] window = LongsRef.EMPTY_LONGS;

  private int ranksLeft = REVIEW;
  private long reviewedAt;

  RunCursor(StoredValues stored, SequenceCursor codes) throws IOException {
    this.codes = codes;
    starts = stored.starts.open();
    size = stored.size;
    // In machine instructions, a rank and a code take about 40 more than a look, and spelling out
    // takes about 1 for an index and 40 for a run.
    denseGap = 40 * size / (size + 40 * stored.codes.size());
  }

  long code(long index) throws IOException {
    long k = index - from;
    if (k >= 0 && k < length) {
      return window[(int) k];
    }
    return --ranksLeft < 0
        ? REVIEW_AND_GET.call(this, index)
        : codes.get(starts.rankThrough(index));
  }

  /** Chooses how to go on, and returns the code at that index. */
  long review(long index) throws IOException {
    // Just after a window there is a single gap to go by, so it is judged leniently.
    long allowed = length > 0 ? 4 * denseGap : REVIEW * denseGap;
    if (index < reviewedAt || index - reviewedAt > allowed || index >= size) {
      length = 0;
      ranksLeft = REVIEW;
      reviewedAt = index;
      return codes.get(starts.rankThrough(index));
    }
    spellOut(index & -Long.SIZE);
    ranksLeft = 0;
    reviewedAt = from + length;
    return window[(int) (index - from)];
  }

  private void spellOut(long start) throws IOException {
    long[] out = window.length == 0 ? new long[WINDOW + STRIDE] : window;
    window = out;
    length = 0;
    int count = (int) Math.min(WINDOW, size - start);
    long run = starts.rankThrough(start);
    int at = 0;
    for (int word = 0; word < count; word += Long.SIZE) {
      long bits = starts.wordAt(start + word) & (word == 0 ? -2L : -1L);
      for (; bits != 0; bits &= bits - 1) {
        int next = word + Long.numberOfTrailingZeros(bits);
        fill(out, at, next, codes.get(run++));
        at = next;
      }
    }
    fill(out, at, count, codes.get(run));
    from = start;
    length = count;
  }

  /** Most runs need one round, so the loop is seldom mispredicted. The next run overwrites. */
  private static void fill(long[] out, int start, int end, long code) {
    int at = start;
    do {
      for (int i = 0; i < STRIDE; i++) {
        out[at + i] = code;
      }
      at += STRIDE;
    } while (at < end);
  }
}
