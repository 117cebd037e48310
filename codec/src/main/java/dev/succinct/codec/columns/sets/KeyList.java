package dev.succinct.codec.columns.sets;

import dev.succinct.codec.columns.numbers.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** A sparse set: its keys as a sequence. A select is one read, and a rank is a search. */
final class KeyList extends RankedSet {
  private final SequenceCursor keys;
  private final long size;
  private final long first;
  private final long last;

  // The key that was last used and its rank. It is the ceiling of all from low up to itself.
  private long low;
  private long key = -1;
  private long rank = -1;

  KeyList(StoredSet set, SequenceCursor keys) {
    this.keys = keys;
    size = set.size();
    first = set.first();
    last = set.last();
  }

  @Override
  public long ceiling(long x) throws IOException {
    if (x > key || x < low) {
      search(x);
    }
    return key;
  }

  private void search(long x) throws IOException {
    if (x > last) {
      rank = size;
      key = NONE;
    } else {
      long found = x > key ? rank + 1 : 0;
      long next = keys.get(found);
      if (next < x) {
        found = keys.search(found + 1, x);
        next = keys.get(found);
      }
      land(found, next, Math.max(first, x));
    }
    low = x;
  }

  private void land(long at, long found, long least) throws IOException {
    if (found < least || found > last) {
      throw keys.corrupt("key " + found + " is out of order or outside its set");
    }
    rank = at;
    key = found;
  }

  @Override
  public long rankThrough(long x) throws IOException {
    ceiling(x + 1);
    return rank;
  }

  @Override
  public long indexOf(long x) throws IOException {
    return ceiling(x) == x ? rank : -1;
  }

  @Override
  public long select(long at) throws IOException {
    land(at, keys.get(at), first);
    low = key;
    return key;
  }

  @Override
  public long keyAfter(long at, long known) throws IOException {
    return keys.get(at + 1);
  }

  @Override
  public long wordAt(long x) throws IOException {
    long word = 0;
    for (long next = ceiling(x); next < x + Long.SIZE; next = ceiling(next + 1)) {
      word |= 1L << next;
    }
    return word;
  }

  @Override
  public long runEnd(long from) throws IOException {
    ceiling(from);
    // Keys rise, so those up to a rank have no hole if they span no more than their number.
    long length = 1;
    while (rank + 2 * length <= size && keys.get(rank + 2 * length - 1) == from + 2 * length - 1) {
      length *= 2;
    }
    return Math.min(from + length, last + 1);
  }

  @Override
  public void addTo(int from, int to, FixedBitSet bits, int offset) throws IOException {
    for (long x = ceiling(from); x < to; x = ceiling(x + 1)) {
      bits.set((int) x - offset);
    }
  }
}
