package dev.succinct.codec.postings.ints;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/** A column of a table that is being collected. */
public final class LongList {
  private long[] values = LongsRef.EMPTY_LONGS;
  private int size;

  /** Appends a value. */
  public void add(long value) {
    values = ArrayUtil.grow(values, size + 1);
    values[size++] = value;
  }

  /** An array that starts with the values. */
  public long[] array() {
    return values;
  }

  /** How many values there are. */
  public int size() {
    return size;
  }

  /** The value that was added last, or 0 if there is none. */
  public long last() {
    return size == 0 ? 0 : values[size - 1];
  }

  /** Forgets the values, and keeps the room. */
  public void clear() {
    size = 0;
  }
}
