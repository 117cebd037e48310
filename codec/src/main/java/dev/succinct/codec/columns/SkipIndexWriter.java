package dev.succinct.codec.columns;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.codec.columns.numbers.Spool;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/** Gathers the intervals of a {@link SkipIndex} as a column's values go by, and writes it. */
final class SkipIndexWriter {
  /** An interval is spooled as this many numbers, which divides a block. */
  private static final int FIELDS = 4;

  private final Spool intervals;
  private final int intervalDocs;
  private final Bounds current = new Bounds();
  private final Bounds all = new Bounds();

  SkipIndexWriter(Spool intervals, int intervalDocs) {
    this.intervals = intervals;
    this.intervalDocs = intervalDocs;
  }

  /** Takes each value of each doc, in the order of the docs. */
  void add(int doc, long value) throws IOException {
    boolean newDoc = current.docs == 0 || doc != current.lastDoc;
    if (newDoc && current.docs == intervalDocs) {
      endInterval();
    }
    current.add(doc, doc, newDoc ? 1 : 0, value, value);
  }

  private void endInterval() throws IOException {
    intervals.add(((long) current.firstDoc << Integer.SIZE) | current.lastDoc);
    intervals.add(current.docs);
    intervals.add(current.min);
    intervals.add(current.max);
    all.add(current.firstDoc, current.lastDoc, current.docs, current.min, current.max);
    current.docs = 0;
  }

  /** Writes a skip index or the lack of one, and what {@link SkipIndex#read} reads. */
  static void write(@Nullable SkipIndexWriter index, DataOutput meta, IndexOutput data)
      throws IOException {
    if (index == null) {
      meta.writeVInt(0);
      return;
    }
    if (index.current.docs > 0) {
      index.endInterval();
    }
    int count = (int) (index.intervals.size() / FIELDS);
    meta.writeVLong(count + 1L);
    meta.writeZLong(index.all.min);
    meta.writeZLong(index.all.max);
    if (count > 0) {
      meta.writeLong(data.getFilePointer());
    }
    for (int level = 0; level < SkipIndex.levels(count); level++) {
      index.intervals.scan(new Level(1 << (SkipIndex.FAN_OUT_SHIFT * level), count, data));
    }
  }

  /** Joins intervals to the rows of one level. */
  private static final class Level implements Longs.Sink {
    private final int perRow;
    private final int count;
    private final DataOutput out;
    private final Bounds row = new Bounds();
    private int seen;

    Level(int perRow, int count, DataOutput out) {
      this.perRow = perRow;
      this.count = count;
      this.out = out;
    }

    @Override
    public void accept(long[] block, int n) throws IOException {
      for (int i = 0; i < n; i += FIELDS) {
        int firstDoc = (int) (block[i] >>> Integer.SIZE);
        row.add(firstDoc, (int) block[i], (int) block[i + 1], block[i + 2], block[i + 3]);
        if (++seen % perRow == 0 || seen == count) {
          out.writeInt(row.firstDoc);
          out.writeInt(row.lastDoc);
          out.writeInt(row.docs);
          out.writeLong(row.min);
          out.writeLong(row.max);
          row.docs = 0;
        }
      }
    }
  }

  /** The bounds of what was added since {@code docs} was last 0. */
  private static final class Bounds {
    int firstDoc;
    int lastDoc;
    int docs;
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;

    void add(int first, int last, int count, long least, long most) {
      firstDoc = docs == 0 ? first : firstDoc;
      min = docs == 0 ? least : Math.min(min, least);
      max = docs == 0 ? most : Math.max(max, most);
      lastDoc = last;
      docs += count;
    }
  }
}
