package dev.succinct.benchmarks.search;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Ordinary queries that test a live bit for every hit. The postings are stock's on both sides, so
 * that only the live docs differ.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open.
public class LiveDocsBenchmark {
  private static final Query TERM = EventIndex.tag(0);
  private static final Query EITHER =
      new BooleanQuery.Builder()
          .add(TERM, Occur.SHOULD)
          .add(EventIndex.tag(1), Occur.SHOULD)
          .build();

  @Param("5000000")
  public int docs;

  @Param public Deletes deletes;

  @Param({"false", "true"})
  public boolean succinct;

  private Directory postingsDir;
  private Directory liveDir;
  private DirectoryReader postings;
  private DirectoryReader live;
  private IndexSearcher searcher;

  @Setup
  public void open() throws IOException {
    postingsDir = FSDirectory.open(EventIndex.stock(docs));
    liveDir = FSDirectory.open(succinct ? EventIndex.succinct(docs) : EventIndex.stock(docs));
    postings = DirectoryReader.open(EventIndex.commit(postingsDir, deletes));
    live = DirectoryReader.open(EventIndex.commit(liveDir, deletes));
    LeafReader[] leaves = new LeafReader[postings.leaves().size()];
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] =
          new WithLiveDocs(
              postings.leaves().get(i).reader(), live.leaves().get(i).reader().getLiveDocs());
    }
    searcher = new IndexSearcher(new MultiReader(leaves));
    searcher.setQueryCache(null);
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.close(postings, live, postingsDir, liveDir);
  }

  @Benchmark
  public int countTerm() throws IOException {
    return searcher.count(TERM);
  }

  @Benchmark
  public int countEither() throws IOException {
    return searcher.count(EITHER);
  }

  private static final class WithLiveDocs extends FilterLeafReader {
    private final @Nullable Bits live;

    WithLiveDocs(LeafReader in, @Nullable Bits live) {
      super(in);
      this.live = live;
    }

    @Override
    public @Nullable Bits getLiveDocs() {
      return live;
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
