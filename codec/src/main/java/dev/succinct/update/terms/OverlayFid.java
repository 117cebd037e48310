package dev.succinct.update.terms;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.fid.Fid;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;

/** Rank and select on (base - removed) + added, where removed is in base and added is outside. */
record OverlayFid(int universe, Fid base, Fid added, Fid removed) implements Fid {
  @Override
  public int size() {
    return base.size() + added.size() - removed.size();
  }

  @Override
  public boolean contains(int x) {
    return base.contains(x) ? !removed.contains(x) : added.contains(x);
  }

  @Override
  public int rank(int x) {
    return base.rank(x) + added.rank(x) - removed.rank(x);
  }

  @Override
  public int select(int i) {
    Objects.checkIndex(i, size());
    // The changes move a rank by no more than their number, which brackets the key in the base.
    int lowRank = i - added.size();
    long highRank = (long) i + removed.size();
    int low = lowRank < 0 ? 0 : base.select(lowRank);
    int high = highRank >= base.size() ? universe - 1 : base.select((int) highRank);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rank(middle + 1) > i) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public void addTo(long[] words) {
    long[] kept = new long[words.length];
    base.addTo(kept);
    removed.iterator().forEachRemaining((int key) -> kept[key >>> 6] &= ~(1L << key));
    for (int i = 0; i < words.length; i++) {
      words[i] |= kept[i];
    }
    added.addTo(words);
  }

  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    PrimitiveIterator.OfInt postings = base.iterator(from);
    KeyCursor gained = new KeyCursor(added);
    KeyCursor lost = new KeyCursor(removed);
    gained.advance(from);
    return new PrimitiveIterator.OfInt() {
      private int kept = nextKept();

      private int nextKept() {
        while (postings.hasNext()) {
          int key = postings.nextInt();
          lost.advance(key);
          if (lost.key != key) {
            return key;
          }
        }
        return NO_MORE_DOCS;
      }

      @Override
      public boolean hasNext() {
        return Math.min(kept, gained.key) != NO_MORE_DOCS;
      }

      @Override
      public int nextInt() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int key = Math.min(kept, gained.key);
        if (key == kept) {
          kept = nextKept();
        } else {
          gained.next();
        }
        return key;
      }
    };
  }
}
