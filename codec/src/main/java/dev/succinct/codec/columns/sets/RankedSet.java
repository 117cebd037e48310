package dev.succinct.codec.columns.sets;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/**
 * One thread's view of a set of longs that are not negative. Calls may come in any order, and are
 * quickest near the last one. Whatever the bytes hold, a key that comes back lies from the set's
 * first to its last, and a rank from 0 to its size.
 */
public abstract sealed class RankedSet permits RankedBitmap, KeyList {
  /** What {@link #ceiling} returns after the last key. */
  public static final long NONE = Long.MAX_VALUE;

  /** How many keys are {@code x} or less. */
  public abstract long rankThrough(long x) throws IOException;

  /** The rank of {@code x} if it is a key, or else -1. */
  public abstract long indexOf(long x) throws IOException;

  /** The least key that is {@code x} or more, or {@link #NONE}. */
  public abstract long ceiling(long x) throws IOException;

  /** The key that has {@code rank} keys below it. */
  public abstract long select(long rank) throws IOException;

  /** The key after one whose rank is known. It is not checked against that one. */
  public abstract long keyAfter(long rank, long key) throws IOException;

  /** The 64 numbers from {@code x}, a multiple of 64, as bits that are set for the keys. */
  public abstract long wordAt(long x) throws IOException;

  /** For a key, a greater number up to which all are keys. It need not be the greatest such. */
  public abstract long runEnd(long key) throws IOException;

  /** Sets bit {@code key - offset} for each key in {@code [from, to)}. */
  public abstract void addTo(int from, int to, FixedBitSet bits, int offset) throws IOException;

  /** Adds the ones of {@code word} to {@code bits}, its lowest bit at {@code index > -64}. */
  public static void or(FixedBitSet bits, int index, long word) {
    long[] words = bits.getBits();
    // Only a part that has ones is known to lie inside the bit set.
    long low = word << index;
    if (low != 0) {
      words[index >> 6] |= low;
    }
    long high = (word >>> 1) >>> ~index;
    if (high != 0) {
      words[(index >> 6) + 1] |= high;
    }
  }
}
