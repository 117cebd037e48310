package dev.succinct.fid;

import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;

/**
 * A fully indexable dictionary: a set S of ints in {@code [0, universe)}, with
 *
 * <pre>
 *   rank(x)         = |{ k in S : k &lt; x }|     0 &lt;= x &lt;= universe
 *   rank(select(i)) = i, and select(i) is in S   0 &lt;= i &lt; size
 * </pre>
 *
 * <p>An argument outside its range gives an {@link IndexOutOfBoundsException}.
 */
public interface Fid {
  /** What {@link #successor} and {@link #predecessor} return when there is no such key. */
  int NONE = -1;

  /** The exclusive upper bound of the keys. */
  int universe();

  /** The number of keys. */
  int size();

  /** Whether {@code x} is a key, for {@code 0 <= x < universe}. */
  boolean contains(int x);

  /** How many keys are less than {@code x}, for {@code 0 <= x <= universe}. */
  int rank(int x);

  /** The key of rank {@code i}, for {@code 0 <= i < size}. */
  int select(int i);

  /** The least key {@code >= x}, or {@link #NONE}, for {@code 0 <= x <= universe}. */
  default int successor(int x) {
    int rank = rank(x);
    return rank < size() ? select(rank) : NONE;
  }

  /** The greatest key {@code <= x}, or {@link #NONE}, for {@code 0 <= x < universe}. */
  default int predecessor(int x) {
    int rank = rank(Objects.checkIndex(x, universe()) + 1);
    return rank > 0 ? select(rank - 1) : NONE;
  }

  /**
   * Sets bit {@code k % 64} of {@code words[k / 64]} for each key {@code k}, and clears none. The
   * array must have a bit for each value of the universe.
   */
  default void addTo(long[] words) {
    Objects.checkFromIndexSize(0, universe(), (long) words.length * Long.SIZE);
    for (PrimitiveIterator.OfInt keys = iterator(); keys.hasNext(); ) {
      int key = keys.nextInt();
      words[key >>> 6] |= 1L << key;
    }
  }

  /** All keys, ascending. */
  default PrimitiveIterator.OfInt iterator() {
    return iterator(0);
  }

  /** The keys {@code >= from}, ascending, for {@code 0 <= from <= universe}. */
  default PrimitiveIterator.OfInt iterator(int from) {
    int first = rank(from);
    return new PrimitiveIterator.OfInt() {
      private int next = first;

      @Override
      public boolean hasNext() {
        return next < size();
      }

      @Override
      public int nextInt() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return select(next++);
      }
    };
  }
}
