package dev.succinct.search.select;

import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;

/**
 * One round of a {@link Selection} in one segment. It counts the candidates in each bucket, and
 * then keeps those of the buckets that turn out to be wanted. To save a second pass, it notes the
 * bucket of each candidate that is likely to be kept, for as long as it has room.
 */
final class SegmentPass {
  final int[] counts;
  private final LiveMatches candidates;
  private final Sort sort;
  private final List<FieldDoc> pivots;
  private final Deadline deadline;

  /** The buckets whose docs are all noted. */
  private int firstNoted;

  private int lastNoted;

  /** A doc in the high half and its bucket in the low one. */
  private long[] notes = {};

  private int noteCount;

  SegmentPass(LiveMatches candidates, Sort sort, List<FieldDoc> pivots, Deadline deadline) {
    this.candidates = candidates;
    this.sort = sort;
    this.pivots = pivots;
    this.deadline = deadline;
    counts = new int[pivots.size() + 1];
  }

  /**
   * Fills {@link #counts}, and notes up to {@code room} docs of the buckets {@code first..last}.
   */
  SegmentPass count(int first, int last, int room) throws IOException {
    firstNoted = first;
    lastNoted = last;
    Buckets buckets = new Buckets(candidates.context, sort, pivots);
    LiveMatches.Cursor cursor = candidates.cursor();
    for (int batch = cursor.next(); batch > 0 && !deadline.hasPassed(); batch = cursor.next()) {
      for (int i = 0; i < batch; i++) {
        int bucket = buckets.of(cursor.docs[i]);
        counts[bucket]++;
        if (bucket >= firstNoted && bucket <= lastNoted) {
          note(cursor.docs[i], bucket, room);
        }
      }
    }
    return this;
  }

  private void note(int doc, int bucket, int room) {
    if (noteCount == room) {
      lastNoted = -1;
      notes = new long[0];
      return;
    }
    if (noteCount == notes.length) {
      notes = Arrays.copyOf(notes, Math.min(room, 2 * noteCount + 64));
    }
    notes[noteCount++] = (long) doc << 32 | bucket;
  }

  /** The candidates in the wanted buckets, of which {@code first} and {@code last} are the ends. */
  LiveMatches keep(boolean[] wanted, int first, int last) throws IOException {
    DocBuffer kept = new DocBuffer(candidates.context.reader().maxDoc());
    if (first >= firstNoted && last <= lastNoted) {
      for (int i = 0; i < noteCount; i++) {
        if (wanted[(int) notes[i]]) {
          kept.add((int) (notes[i] >>> 32));
        }
      }
    } else {
      Buckets buckets = new Buckets(candidates.context, sort, pivots);
      LiveMatches.Cursor cursor = candidates.cursor();
      for (int batch = cursor.next(); batch > 0 && !deadline.hasPassed(); batch = cursor.next()) {
        for (int i = 0; i < batch; i++) {
          if (wanted[buckets.of(cursor.docs[i])]) {
            kept.add(cursor.docs[i]);
          }
        }
      }
    }
    return LiveMatches.of(candidates.context, kept.build().fid());
  }
}
