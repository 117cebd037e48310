package dev.succinct.codec.columns.sets;

import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.codec.columns.numbers.Sequence;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A set in the data file: a bitmap or a list of keys. One that holds every number from its first
 * key to its last takes no bytes there. An empty set has 0 and -1 for those.
 *
 * @param keys the list, if there is no bitmap
 */
public record StoredSet(long size, long first, long last, @Nullable Region bitmap, Sequence keys) {
  static final int BITMAP = 0;
  static final int LIST = 1;

  /** Reads the description of a set whose keys are less than {@code universe}. */
  public static StoredSet read(Metadata meta, long universe) throws IOException {
    long size = meta.readLong("the size of a set", 0, universe);
    long first = size == 0 ? 0 : meta.readLong("a first key", 0, universe - size);
    long holes = size == 0 ? 0 : meta.readLong("the holes of a set", 0, universe - size - first);
    long last = first + size + holes - 1;
    Region bitmap = null;
    Sequence keys = Sequence.counting(meta, first, size);
    if (holes > 0 && meta.readInt("the kind of a set", BITMAP, LIST) == BITMAP) {
      bitmap = meta.readRegion(RankedBitmap.bytes(first, last));
    } else if (holes > 0) {
      keys = Sequence.read(meta, size);
    }
    return new StoredSet(size, first, last, bitmap, keys);
  }

  /** The numbers below {@code size}. */
  public static StoredSet span(Metadata meta, long size) throws IOException {
    return new StoredSet(size, 0, size - 1, null, Sequence.counting(meta, 0, size));
  }

  /** Whether it holds every number from its first key to its last. */
  public boolean isSpan() {
    return last - first + 1 == size;
  }

  /** A reader for one thread. */
  public RankedSet open() throws IOException {
    return bitmap == null ? new KeyList(this, keys.open()) : new RankedBitmap(this, bitmap);
  }
}
