package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.SequenceCursor;
import dev.succinct.codec.columns.sets.RankedSet;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;

/** Reads {@link StoredValues} by index, in any order. */
public final class ValueCursor {
  private final StoredValues stored;
  private final @Nullable RankedSet starts;
  private final SequenceCursor codes;
  private final boolean scaled;
  private final long[] table;
  private final long least;
  private final long factor;

  ValueCursor(StoredValues stored) throws IOException {
    this.stored = stored;
    starts = stored.starts.size() == 0 ? null : stored.starts.open();
    codes = stored.codes.open();
    scaled = !stored.scale.isNone();
    table = stored.scale.table;
    least = stored.scale.least;
    factor = stored.scale.factor;
  }

  /** The value at an index. */
  public long get(long index) throws IOException {
    return valueOf(codes.get(starts == null ? index : starts.rankThrough(index)));
  }

  /** The value at an index, which is one of {@code count} ordinals. */
  public long getOrdinal(long index, long count) throws IOException {
    long ordinal = get(index);
    if (ordinal < 0 || ordinal >= count) {
      throw corrupt("there is no ordinal " + ordinal + " among " + count);
    }
    return ordinal;
  }

  private long valueOf(long code) throws IOException {
    if (!scaled) {
      return code;
    }
    if (table.length == 0) {
      return least + factor * code;
    }
    if (code < 0 || code >= table.length) {
      throw corrupt("there is no code " + code + " in a table of " + table.length);
    }
    return table[(int) code];
  }

  /**
   * Sets bit {@code i} of the result if the value at {@code from + i} is from {@code min} to {@code
   * max}, for {@code i < n <= 64} and {@code min <= max}.
   */
  public long inRange(long from, int n, long min, long max) throws IOException {
    long matches = 0;
    for (int i = 0; i < n; ) {
      long value = get(from + i);
      int end = starts == null ? i + 1 : (int) Math.min(n, starts.ceiling(from + i + 1) - from);
      matches |= value >= min && value <= max ? (-1L << i) & (-1L >>> -end) : 0;
      i = end;
    }
    return matches;
  }

  /** For values in order, how many come before {@code value}: a search of runs, then a select. */
  public long rank(long value) throws IOException {
    boolean falling = stored.order == StoredValues.Order.FALLING;
    long low = 0;
    long high = stored.codes.size();
    while (low < high) {
      long middle = (low + high) >>> 1;
      long found = valueOf(codes.get(middle));
      if (falling ? found > value : found < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (starts == null || low == 0) {
      return low;
    }
    return low == stored.codes.size() ? stored.size : starts.select(low - 1);
  }

  /** The exception for a value that cannot be right. */
  public CorruptIndexException corrupt(String what) {
    return codes.corrupt(what);
  }
}
