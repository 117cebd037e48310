package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.fid.block.Bits;
import java.util.Arrays;
import org.apache.lucene.util.LongsRef;
import org.apache.lucene.util.MathUtil;

/** What one pass over a column's values finds out about them. */
final class Census implements Longs.Sink {
  /** About what a value in a table adds to the metadata. */
  private static final int TABLE_ENTRY_BITS = 24;

  private long first;
  private long previous;
  private long min;
  private long max;
  private long divisor;
  private boolean rises;
  private boolean falls;

  // The distinct values in order, until there are too many for a table.
  private final long[] distinct = new long[Scale.MAX_TABLE + 1];
  private int distinctCount;

  /** How many stretches of equal values there are. */
  long runs;

  @Override
  public void accept(long[] block, int n) {
    if (runs == 0) {
      first = block[0];
      previous = first;
      min = first;
      max = first;
      distinct[distinctCount++] = first;
      runs = 1;
    }
    for (int i = 0; i < n; i++) {
      if (block[i] != previous) {
        startRun(block[i]);
      }
    }
  }

  private void startRun(long value) {
    runs++;
    rises |= value > previous;
    falls |= value < previous;
    previous = value;
    min = Math.min(min, value);
    max = Math.max(max, value);
    if (divisor != 1 && (divisor == 0 || (value - first) % divisor != 0)) {
      divisor = MathUtil.gcd(divisor, value - first);
    }
    if (distinctCount < distinct.length) {
      int at = -1 - Arrays.binarySearch(distinct, 0, distinctCount, value);
      if (at >= 0) {
        System.arraycopy(distinct, at, distinct, at + 1, distinctCount++ - at);
        distinct[at] = value;
      }
    }
  }

  StoredValues.Order order() {
    if (!falls) {
      return StoredValues.Order.RISING;
    }
    return rises ? StoredValues.Order.NONE : StoredValues.Order.FALLING;
  }

  /** The scale that makes {@code count} codes the narrowest. */
  Scale scale(long count) {
    // Where the range overflows, so did the differences that gave the divisor.
    long factor = max - min > 0 ? divisor : 1;
    int saved = Bits.width((max - min) / factor) - Bits.width(distinctCount - 1);
    if (distinctCount <= Scale.MAX_TABLE
        && saved * count > (long) TABLE_ENTRY_BITS * distinctCount) {
      return new Scale(Arrays.copyOf(distinct, distinctCount), 0, 1);
    }
    return factor == 1 ? Scale.NONE : new Scale(LongsRef.EMPTY_LONGS, min, factor);
  }
}
