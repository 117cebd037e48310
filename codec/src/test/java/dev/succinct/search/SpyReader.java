package dev.succinct.search;

import dev.succinct.codec.internal.DocWords;
import dev.succinct.codec.internal.FidSource;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/** Counts the postings and doc values that are touched, by iteration or by rank and select. */
final class SpyReader extends FilterLeafReader {
  private final AtomicLong touches;
  private final boolean transparent;

  private SpyReader(LeafReader in, AtomicLong touches, boolean transparent) {
    super(in);
    this.touches = touches;
    this.transparent = transparent;
  }

  /** Unless {@code transparent}, the reader hands out neither sets nor cache keys. */
  static IndexReader wrap(IndexReader reader, AtomicLong touches, boolean transparent)
      throws IOException {
    return new MultiReader(
        reader.leaves().stream()
            .map(leaf -> new SpyReader(leaf.reader(), touches, transparent))
            .toArray(IndexReader[]::new),
        false);
  }

  @Override
  public CacheHelper getCoreCacheHelper() {
    return transparent ? in.getCoreCacheHelper() : null;
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return transparent ? in.getReaderCacheHelper() : null;
  }

  @Override
  public NumericDocValues getNumericDocValues(String field) throws IOException {
    NumericDocValues values = in.getNumericDocValues(field);
    return values == null
        ? null
        : new FilterNumericDocValues(values) {
          @Override
          public long longValue() throws IOException {
            touches.incrementAndGet();
            return super.longValue();
          }
        };
  }

  @Override
  public Terms terms(String field) throws IOException {
    return new FilterTerms(in.terms(field)) {
      @Override
      public TermsEnum iterator() throws IOException {
        return new FilterTermsEnum(in.iterator()) {
          @Override
          public ImpactsEnum impacts(int flags) throws IOException {
            return new SlowImpactsEnum(postings(null, flags));
          }

          @Override
          public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
            PostingsEnum postings = in.postings(null, flags);
            return transparent && FidSource.find(postings) != null
                ? new SpySource(postings)
                : new SpyPostings(postings);
          }
        };
      }
    };
  }

  private class SpyPostings extends FilterPostingsEnum {
    SpyPostings(PostingsEnum in) {
      super(in);
    }

    @Override
    public int nextDoc() throws IOException {
      touches.incrementAndGet();
      return super.nextDoc();
    }

    @Override
    public int advance(int target) throws IOException {
      touches.incrementAndGet();
      return super.advance(target);
    }
  }

  private final class SpySource extends SpyPostings implements FidSource {
    SpySource(PostingsEnum in) {
      super(in);
    }

    @Override
    public Fid fid() {
      Fid set = FidSource.find(in);
      return set instanceof DocWords ? new SpyWords(set) : new SpyFid(set);
    }
  }

  /** A copy of many words counts as one touch. */
  private final class SpyWords extends SpyFid implements DocWords {
    SpyWords(Fid in) {
      super(in);
    }

    @Override
    public long word(int index) {
      touches.incrementAndGet();
      return ((DocWords) in).word(index);
    }

    @Override
    public void copyWords(int first, long[] into, int count) {
      touches.incrementAndGet();
      ((DocWords) in).copyWords(first, into, count);
    }
  }

  private class SpyFid implements Fid {
    final Fid in;

    SpyFid(Fid in) {
      this.in = in;
    }

    @Override
    public void addTo(long[] words) {
      // A list is read in bulk, which costs a fraction of a step through it for each doc.
      touches.addAndGet(in instanceof DocWords ? words.length : in.size() / 4);
      in.addTo(words);
    }

    @Override
    public int universe() {
      return in.universe();
    }

    @Override
    public int size() {
      return in.size();
    }

    @Override
    public boolean contains(int x) {
      touches.incrementAndGet();
      return in.contains(x);
    }

    @Override
    public int rank(int x) {
      touches.incrementAndGet();
      return in.rank(x);
    }

    @Override
    public int select(int i) {
      touches.incrementAndGet();
      return in.select(i);
    }
  }
}
