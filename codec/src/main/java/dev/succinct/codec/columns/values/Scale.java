package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.LongsRef;

/**
 * How the small codes that are stored stand for a column's values: as indexes into a table of them
 * in order, or else as {@code least + factor * code}.
 */
final class Scale {
  /** The most values in a table. It is on the heap while the segment is open. */
  static final int MAX_TABLE = 256;

  /** Each value is its own code. */
  static final Scale NONE = new Scale(LongsRef.EMPTY_LONGS, 0, 1);

  private final long[] table;
  private final long least;
  private final long factor;

  Scale(long[] table, long least, long factor) {
    this.table = table;
    this.least = least;
    this.factor = factor;
  }

  static Scale read(Metadata meta) throws IOException {
    long[] table = new long[meta.readInt("the size of a table", 0, MAX_TABLE)];
    long value = 0;
    for (int i = 0; i < table.length; i++) {
      value += meta.readZLong();
      table[i] = value;
    }
    if (table.length > 0) {
      return new Scale(table, 0, 1);
    }
    long factor = meta.readLong("a factor", 1, Long.MAX_VALUE);
    return factor == 1 ? NONE : new Scale(table, meta.readZLong(), factor);
  }

  void write(DataOutput meta) throws IOException {
    meta.writeVInt(table.length);
    long previous = 0;
    for (long value : table) {
      meta.writeZLong(value - previous);
      previous = value;
    }
    if (table.length == 0) {
      meta.writeVLong(factor);
      if (factor != 1) {
        meta.writeZLong(least);
      }
    }
  }

  boolean isNone() {
    return table.length == 0 && factor == 1;
  }

  /** The value of a code, which was read from {@code source}. */
  long valueOf(long code, SequenceCursor source) throws IOException {
    if (table.length == 0) {
      return least + factor * code;
    }
    if (code < 0 || code >= table.length) {
      throw source.corrupt("there is no code " + code + " in a table of " + table.length);
    }
    return table[(int) code];
  }

  /** The codes of values that this scale was made for. */
  Longs encode(Longs values) {
    return isNone() ? values : new Codes(values);
  }

  private final class Codes implements Longs {
    private final Longs values;

    Codes(Longs values) {
      this.values = values;
    }

    @Override
    public long size() {
      return values.size();
    }

    @Override
    public void scan(Sink sink) throws IOException {
      values.scan(
          (block, n) -> {
            for (int i = 0; i < n; i++) {
              block[i] =
                  factor == 1 ? Arrays.binarySearch(table, block[i]) : (block[i] - least) / factor;
            }
            sink.accept(block, n);
          });
    }
  }
}
