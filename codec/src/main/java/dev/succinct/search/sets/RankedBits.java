package dev.succinct.search.sets;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.fid.Fid;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RamUsageEstimator;

/** A dense set as a bitmap with a count for every few words. Building it costs one pass. */
public final class RankedBits implements Fid, DocWords {
  /** Eight words, a cache line, share a count. */
  private static final int GROUP_SHIFT = 3;

  private final FixedBitSet bits;
  private final int universe;
  private final long[] words;

  /** The keys before each group, and then the size. */
  private final int[] before;

  /** Takes {@code bits} over. */
  public RankedBits(FixedBitSet bits) {
    this.bits = bits;
    universe = bits.length();
    words = bits.getBits();
    before = new int[(words.length >>> GROUP_SHIFT) + 2];
    int size = 0;
    for (int i = 0; i < words.length; i++) {
      size += Long.bitCount(words[i]);
      before[(i >>> GROUP_SHIFT) + 1] = size;
    }
    before[before.length - 1] = size;
  }

  public long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(words) + RamUsageEstimator.sizeOf(before);
  }

  DocIdSetIterator docs() {
    return new BitSetIterator(bits, size());
  }

  @Override
  public int universe() {
    return universe;
  }

  @Override
  public int size() {
    return before[before.length - 1];
  }

  @Override
  public boolean contains(int x) {
    return (words[Objects.checkIndex(x, universe) >>> 6] & (1L << x)) != 0;
  }

  @Override
  public long word(int index) {
    return words[index];
  }

  @Override
  public void copyWords(int first, long[] into, int count) {
    System.arraycopy(words, first, into, 0, count);
  }

  @Override
  public int rank(int x) {
    int word = Objects.checkIndex(x, universe + 1) >>> 6;
    int group = word >>> GROUP_SHIFT;
    int rank = before[group];
    for (int i = group << GROUP_SHIFT; i < word; i++) {
      rank += Long.bitCount(words[i]);
    }
    return (x & 63) == 0 ? rank : rank + Long.bitCount(words[word] << -x);
  }

  @Override
  public int select(int i) {
    Objects.checkIndex(i, size());
    int group = 0;
    for (int end = before.length - 1; end - group > 1; ) {
      int middle = (group + end) >>> 1;
      if (before[middle] <= i) {
        group = middle;
      } else {
        end = middle;
      }
    }
    int index = group << GROUP_SHIFT;
    int skip = i - before[group];
    while (skip >= Long.bitCount(words[index])) {
      skip -= Long.bitCount(words[index++]);
    }
    long word = words[index];
    for (; skip > 0; skip--) {
      word &= word - 1;
    }
    return (index << 6) + Long.numberOfTrailingZeros(word);
  }

  @Override
  public int successor(int x) {
    if (Objects.checkIndex(x, universe + 1) < universe && words[x >>> 6] >>> x != 0) {
      return x + Long.numberOfTrailingZeros(words[x >>> 6] >>> x);
    }
    return Fid.super.successor(x);
  }

  @Override
  public void addTo(long[] target) {
    Objects.checkFromIndexSize(0, universe, (long) target.length * Long.SIZE);
    for (int i = FixedBitSet.bits2words(universe) - 1; i >= 0; i--) {
      target[i] |= words[i];
    }
  }

  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    int first = successor(from);
    return new PrimitiveIterator.OfInt() {
      private int next = first;

      @Override
      public boolean hasNext() {
        return next != NONE;
      }

      @Override
      public int nextInt() {
        if (next == NONE) {
          throw new NoSuchElementException();
        }
        int key = next;
        next = successor(key + 1);
        return key;
      }
    };
  }
}
