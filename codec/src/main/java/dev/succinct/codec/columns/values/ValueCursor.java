package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.SequenceCursor;
import dev.succinct.codec.columns.sets.RankedSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads {@link StoredValues} by index, in any order. */
public final class ValueCursor {
  private final StoredValues stored;
  private final SequenceCursor codes;
  private final @Nullable RunCursor runs;
  private final @Nullable Scale scale;

  ValueCursor(StoredValues stored) throws IOException {
    this.stored = stored;
    codes = stored.codes.open();
    runs = stored.starts.size() == 0 ? null : new RunCursor(stored, codes);
    scale = stored.scale.isNone() ? null : stored.scale;
  }

  /** The value at an index. */
  public long get(long index) throws IOException {
    return valueOf(code(index));
  }

  /** The value at an index, which is one of {@code count} ordinals. Those have no scale. */
  public long getOrdinal(long index, long count) throws IOException {
    long ordinal = code(index);
    if (ordinal < 0 || ordinal >= count) {
      throw codes.corrupt("there is no ordinal " + ordinal + " among " + count);
    }
    return ordinal;
  }

  private long code(long index) throws IOException {
    return runs == null ? codes.get(index) : runs.code(index);
  }

  private long valueOf(long code) throws IOException {
    return scale == null ? code : scale.valueOf(code, codes);
  }

  /**
   * Sets bit {@code i} of the result if the value at {@code index + i} is from {@code min} to
   * {@code max}, for {@code i < n <= 64} and {@code min <= max}.
   */
  public long inRange(long index, int n, long min, long max) throws IOException {
    // With these, one signed comparison tells whether a value is in the range.
    long shift = Long.MIN_VALUE - min;
    long limit = max + shift;
    long bits = 0;
    if (runs == null) {
      for (int i = 0; i < n; i++) {
        bits |= (valueOf(codes.get(index + i)) + shift <= limit ? 1L : 0L) << i;
      }
      return bits;
    }
    RankedSet starts = runs.starts;
    long run = starts.rankThrough(index);
    long aligned = index & -Long.SIZE;
    long here = starts.wordAt(aligned) >>> index;
    long rest = here | ((starts.wordAt(aligned + Long.SIZE) << 1) << ~index) | 1;
    // Each run decides its own bits and all above them, until a later one does.
    for (rest &= -1L >>> -n; rest != 0; rest &= rest - 1) {
      long above = -(rest & -rest);
      bits = (bits & ~above) | (valueOf(codes.get(run++)) + shift <= limit ? above : 0);
    }
    return bits & (-1L >>> -n);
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
    if (runs == null || low == 0) {
      return low;
    }
    return low == stored.codes.size() ? stored.size : runs.starts.select(low - 1);
  }
}
