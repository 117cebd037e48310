package dev.succinct.codec.columns.values;

import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.Sequence;
import dev.succinct.codec.columns.sets.StoredSet;
import java.io.IOException;

/**
 * The values of a column in the data file, in the order of their docs. There is a code for each
 * value, or else one for each run of equal values, and then a value's code is at its rank in the
 * set of the runs' starts.
 */
public final class StoredValues {
  /** How the values go from first to last. Equal neighbours fit any order. */
  public enum Order {
    NONE(0),
    RISING(1),
    FALLING(2);

    final int id;

    Order(int id) {
      this.id = id;
    }
  }

  final long size;
  final Order order;

  /** Where each run but the first starts. It is empty if each value has a code. */
  final StoredSet starts;

  final Scale scale;
  final Sequence codes;

  private StoredValues(long size, Order order, StoredSet starts, Scale scale, Sequence codes) {
    this.size = size;
    this.order = order;
    this.starts = starts;
    this.scale = scale;
    this.codes = codes;
  }

  /** Reads the description of {@code size} values. */
  public static StoredValues read(Metadata meta, long size) throws IOException {
    if (size == 0) {
      return new StoredValues(
          0, Order.NONE, StoredSet.span(meta, 0), Scale.NONE, Sequence.counting(meta, 0, 0));
    }
    Order order = Order.values()[meta.readInt("an order", 0, Order.FALLING.id)];
    StoredSet starts = StoredSet.read(meta, size);
    Scale scale = Scale.read(meta);
    Sequence codes = Sequence.read(meta, starts.size() == 0 ? size : starts.size() + 1);
    return new StoredValues(size, order, starts, scale, codes);
  }

  /** How the values go. */
  public Order order() {
    return order;
  }

  /** A reader for one thread. */
  public ValueCursor open() throws IOException {
    return new ValueCursor(this);
  }
}
