package dev.succinct.update;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Hides docs by id and fields by name, and passes on the core's cache key, as ACL filters do. */
public final class HidingReader extends FilterDirectoryReader {
  private final Predicate<String> ids;
  private final Predicate<String> fields;

  public HidingReader(DirectoryReader in, Predicate<String> ids, Predicate<String> fields)
      throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader reader) {
            try {
              return new Leaf(reader, ids, fields);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    this.ids = ids;
    this.fields = fields;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
    return new HidingReader(reopened, ids, fields);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return null;
  }

  private static final class Leaf extends FilterLeafReader {
    private final Predicate<String> hidden;
    private final FixedBitSet live;
    private final FieldInfos shown;

    Leaf(LeafReader in, Predicate<String> hiddenIds, Predicate<String> hidden) throws IOException {
      super(in);
      this.hidden = hidden;
      this.live = new FixedBitSet(in.maxDoc());
      String[] liveIds = Fixtures.liveIds(in);
      for (int doc = 0; doc < liveIds.length; doc++) {
        if (liveIds[doc] != null && !hiddenIds.test(liveIds[doc])) {
          live.set(doc);
        }
      }
      this.shown =
          new FieldInfos(
              StreamSupport.stream(in.getFieldInfos().spliterator(), false)
                  .filter(info -> !hidden.test(info.name))
                  .toArray(FieldInfo[]::new));
    }

    @Override
    public Bits getLiveDocs() {
      return live;
    }

    @Override
    public int numDocs() {
      return live.cardinality();
    }

    @Override
    public FieldInfos getFieldInfos() {
      return shown;
    }

    @Override
    public Terms terms(String field) throws IOException {
      return hidden.test(field) ? null : in.terms(field);
    }

    @Override
    public SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
      return hidden.test(field) ? null : in.getSortedSetDocValues(field);
    }

    @Override
    public BinaryDocValues getBinaryDocValues(String field) throws IOException {
      return hidden.test(field) ? null : in.getBinaryDocValues(field);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
