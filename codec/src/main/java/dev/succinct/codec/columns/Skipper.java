package dev.succinct.codec.columns;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.compat.SkipperBase;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.RandomAccessInput;

/** Goes through a {@link SkipIndex}, and holds the row of its interval on each level. */
final class Skipper extends SkipperBase {
  private final SkipIndex index;
  private final Column column;
  private final int levels;

  // An input for each level, so that a directory that buffers keeps a buffer for each.
  private final RandomAccessInput[] inputs;
  private final int[] firstDocs;
  private final int[] lastDocs;
  private final int[] docCounts;
  private final long[] minValues;
  private final long[] maxValues;
  private int interval = -1;

  Skipper(SkipIndex index, Column column) throws IOException {
    this.index = index;
    this.column = column;
    levels = SkipIndex.levels(index.intervals());
    inputs = new RandomAccessInput[levels];
    firstDocs = new int[levels];
    lastDocs = new int[levels];
    docCounts = new int[levels];
    minValues = new long[levels];
    maxValues = new long[levels];
    Arrays.fill(firstDocs, -1);
    Arrays.fill(lastDocs, -1);
  }

  @Override
  public void advance(int target) throws IOException {
    if (target > column.docs().last()) {
      Arrays.fill(firstDocs, NO_MORE_DOCS);
      Arrays.fill(lastDocs, NO_MORE_DOCS);
      return;
    }
    if (target <= lastDocs[0]) {
      return;
    }
    if (interval < 0) {
      for (int level = 0; level < levels; level++) {
        inputs[level] = index.rows().open();
      }
    }
    int found = search(target);
    for (int level = 0; level < levels; level++) {
      int shift = SkipIndex.FAN_OUT_SHIFT * level;
      if (found >> shift != interval >> shift) {
        load(level, found >> shift);
      }
      // Lucene's loops go on from the last doc of a level, and must get somewhere.
      if (lastDocs[level] < (level == 0 ? target : lastDocs[level - 1])) {
        throw index.rows().corrupt("the skip index has no interval for doc " + target);
      }
    }
    interval = found;
  }

  /** The first interval after this one that reaches the target, or else the last of all. */
  private int search(int target) throws IOException {
    int high = index.intervals() - 1;
    int low = interval + 1;
    if (low > high) {
      throw index.rows().corrupt("the skip index ends before doc " + target);
    }
    // The next interval is the likeliest, so it is tried first.
    for (int probe = low; low < high; probe = (low + high) >>> 1) {
      if (inputs[0].readInt((long) probe * SkipIndex.ROW_BYTES + SkipIndex.LAST_DOC) < target) {
        low = probe + 1;
      } else {
        high = probe;
      }
    }
    return low;
  }

  private void load(int level, int row) throws IOException {
    RandomAccessInput in = inputs[level];
    long at = (SkipIndex.rowsBelow(level, index.intervals()) + row) * SkipIndex.ROW_BYTES;
    int first = in.readInt(at);
    int last = in.readInt(at + SkipIndex.LAST_DOC);
    int docs = in.readInt(at + SkipIndex.DOC_COUNT);
    if (first < 0
        || last < first
        || last > column.docs().last()
        || docs < 1
        || docs > last - first + 1) {
      throw index.rows().corrupt("an interval has " + docs + " docs from " + first + " to " + last);
    }
    firstDocs[level] = first;
    lastDocs[level] = last;
    docCounts[level] = docs;
    minValues[level] = in.readLong(at + SkipIndex.MIN_VALUE);
    maxValues[level] = in.readLong(at + SkipIndex.MAX_VALUE);
  }

  @Override
  public int numLevels() {
    if (levels == 1 || lastDocs[0] < 0 || lastDocs[0] == NO_MORE_DOCS) {
      return 1;
    }
    // The last interval may be alone in the row above it, and Lucene wants more docs in that.
    return docCounts[1] > docCounts[0] ? levels : 1;
  }

  @Override
  public int minDocID(int level) {
    return firstDocs[level];
  }

  @Override
  public int maxDocID(int level) {
    return lastDocs[level];
  }

  @Override
  public long minValue(int level) {
    return minValues[level];
  }

  @Override
  public long maxValue(int level) {
    return maxValues[level];
  }

  @Override
  public int docCount(int level) {
    return docCounts[level];
  }

  @Override
  public long minValue() {
    return index.min();
  }

  @Override
  public long maxValue() {
    return index.max();
  }

  @Override
  public int docCount() {
    return (int) column.docs().size();
  }

  @Override
  public int maxValueCount() {
    return column.longest();
  }
}
