package dev.succinct.codec.postings.docs;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOSupplier;

/** Rank and select on a list that is a {@link FlatBitmap}. */
public final class FlatFid implements Fid, DocWords {
  private final int maxDoc;
  private final int docFreq;
  private final PerThread<FlatBitmap> bitmaps;

  /** A set that reads nothing until it is asked, and then through a reader for each thread. */
  public FlatFid(int maxDoc, int docFreq, IOSupplier<FlatBitmap> reader) {
    this.maxDoc = maxDoc;
    this.docFreq = docFreq;
    bitmaps = new PerThread<>(reader);
  }

  @Override
  public int universe() {
    return maxDoc;
  }

  @Override
  public int size() {
    return docFreq;
  }

  @Override
  public boolean contains(int x) {
    try {
      return (bitmaps.get().window(Objects.checkIndex(x, maxDoc)) & 1) != 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int rank(int x) {
    try {
      return Math.max(0, Math.min(docFreq, bitmaps.get().rank(Objects.checkIndex(x, maxDoc + 1))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int select(int i) {
    try {
      return bitmaps.get().select(Objects.checkIndex(i, docFreq));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int successor(int x) {
    try {
      int doc = bitmaps.get().successor(Objects.checkIndex(x, maxDoc + 1));
      return doc == DocIdSetIterator.NO_MORE_DOCS ? NONE : doc;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int predecessor(int x) {
    long below = word(Objects.checkIndex(x, maxDoc) >>> 6) << ~x;
    return below != 0 ? x - Long.numberOfLeadingZeros(below) : Fid.super.predecessor(x);
  }

  @Override
  public long word(int index) {
    try {
      return bitmaps.get().word(Objects.checkIndex(index, wordCount()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void copyWords(int first, long[] into, int count) {
    Objects.checkFromIndexSize(first, count, wordCount());
    try {
      if (count > 0) {
        bitmaps.get().copyWords(first, into, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void addTo(long[] words) {
    Objects.checkFromIndexSize(0, maxDoc, (long) words.length * Long.SIZE);
    try {
      bitmaps.get().addTo(0, maxDoc, words, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    return new PrimitiveIterator.OfInt() {
      private int next = successor(from);

      @Override
      public boolean hasNext() {
        return next != NONE;
      }

      @Override
      public int nextInt() {
        if (next == NONE) {
          throw new NoSuchElementException();
        }
        int doc = next;
        next = successor(doc + 1);
        return doc;
      }
    };
  }
}
