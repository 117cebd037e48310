package dev.succinct.codec.columns;

import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.Metadata.Region;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a column's docs and values in intervals, for Lucene 10's range queries. Each level
 * has a row for every {@link #FAN_OUT} rows of the one below, and the levels follow each other.
 *
 * @param intervals the rows of level 0
 */
record SkipIndex(int intervals, long min, long max, Region rows) {
  static final int FAN_OUT_SHIFT = 3;
  static final int FAN_OUT = 1 << FAN_OUT_SHIFT;
  static final int MAX_LEVELS = 4;

  // A row: its first doc, last doc and count of docs as ints, then its least and greatest value.
  static final int LAST_DOC = Integer.BYTES;
  static final int DOC_COUNT = LAST_DOC + Integer.BYTES;
  static final int MIN_VALUE = DOC_COUNT + Integer.BYTES;
  static final int MAX_VALUE = MIN_VALUE + Long.BYTES;
  static final int ROW_BYTES = MAX_VALUE + Long.BYTES;

  /** Reads the description of a skip index, or that there is none. */
  static @Nullable SkipIndex read(Metadata meta, int maxDoc) throws IOException {
    int intervals = (int) meta.readLong("the intervals", 0, maxDoc + 1L) - 1;
    if (intervals < 0) {
      return null;
    }
    long min = meta.readZLong();
    long max = meta.readZLong();
    Region rows = meta.readRegion(rowsBelow(levels(intervals), intervals) * ROW_BYTES);
    return new SkipIndex(intervals, min, max, rows);
  }

  /** Levels end with the first that has a single row. */
  static int levels(int intervals) {
    int levels = 1;
    while (levels < MAX_LEVELS && intervals > 1 << (FAN_OUT_SHIFT * (levels - 1))) {
      levels++;
    }
    return levels;
  }

  /** How many rows come before those of a level. */
  static long rowsBelow(int level, int intervals) {
    long rows = 0;
    for (int below = 0; below < level; below++) {
      rows += ((intervals - 1) >> (FAN_OUT_SHIFT * below)) + 1;
    }
    return rows;
  }
}
