package dev.succinct.search;

import java.io.IOException;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Readers that hide docs or fields, and hand on their delegate's cache keys all the same. */
final class Views {
  private Views() {}

  static IndexReader of(IndexReader reader, UnaryOperator<LeafReader> wrapper) throws IOException {
    return new MultiReader(
        reader.leaves().stream()
            .map(leaf -> wrapper.apply(leaf.reader()))
            .toArray(IndexReader[]::new),
        false);
  }

  private static class SameKeys extends FilterLeafReader {
    SameKeys(LeafReader in) {
      super(in);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }

    @Override
    protected void doClose() {}
  }

  /** Shows one doc in {@code oneIn}, through Lucene's bits or its own, with or without a key. */
  static LeafReader hidingDocs(LeafReader reader, int oneIn, Random random) {
    Bits live = reader.getLiveDocs();
    FixedBitSet shown = new FixedBitSet(reader.maxDoc());
    IntStream.range(0, reader.maxDoc())
        .filter(doc -> random.nextInt(oneIn) == 0 && (live == null || live.get(doc)))
        .forEach(shown::set);
    int count = shown.cardinality();
    boolean keyed = random.nextBoolean();
    Bits bits = random.nextBoolean() ? shown : new CountedBits(shown);
    return new SameKeys(reader) {
      @Override
      public Bits getLiveDocs() {
        return bits;
      }

      @Override
      public int numDocs() {
        return count;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return keyed ? super.getReaderCacheHelper() : null;
      }
    };
  }

  /** Bits that can be read only one by one. */
  static final class CountedBits implements Bits {
    private final Bits in;
    long reads;

    CountedBits(Bits in) {
      this.in = in;
    }

    @Override
    public boolean get(int index) {
      reads++;
      return in.get(index);
    }

    @Override
    public int length() {
      return in.length();
    }
  }

  static LeafReader hidingField(LeafReader reader, String hidden) {
    FieldInfos shown =
        new FieldInfos(
            StreamSupport.stream(reader.getFieldInfos().spliterator(), false)
                .filter(info -> !info.name.equals(hidden))
                .toArray(FieldInfo[]::new));
    return new SameKeys(reader) {
      @Override
      public FieldInfos getFieldInfos() {
        return shown;
      }

      @Override
      public Terms terms(String field) throws IOException {
        return field.equals(hidden) ? null : in.terms(field);
      }

      @Override
      public PointValues getPointValues(String field) throws IOException {
        return field.equals(hidden) ? null : in.getPointValues(field);
      }

      @Override
      public NumericDocValues getNumericDocValues(String field) throws IOException {
        return field.equals(hidden) ? null : in.getNumericDocValues(field);
      }

      @Override
      public SortedNumericDocValues getSortedNumericDocValues(String field) throws IOException {
        return field.equals(hidden) ? null : in.getSortedNumericDocValues(field);
      }

      @Override
      public SortedDocValues getSortedDocValues(String field) throws IOException {
        return field.equals(hidden) ? null : in.getSortedDocValues(field);
      }

      @Override
      public SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
        return field.equals(hidden) ? null : in.getSortedSetDocValues(field);
      }
    };
  }
}
