package dev.succinct.benchmarks.search;

import dev.succinct.search.MatchCache;
import dev.succinct.search.SuccinctSearcher;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One request on an {@link EventIndex}, in one thread and without Lucene's query cache. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open.
public class RequestBenchmark {
  /** Who answers. */
  public enum Subject {
    STOCK("stock"),
    /** Finds the term's deleted docs anew each time, as the first request for it must. */
    UNCACHED("succinct, nothing cached"),
    CACHED("succinct, repeated");

    final String label;

    Subject(String label) {
      this.label = label;
    }
  }

  private static final int ROWS = 10;
  private static final int SAMPLE = 100;
  private static final Query TERM = EventIndex.tag(0);
  private static final Query TERM_IN_RANGE =
      StockRequests.between(TERM, EventIndex.TIMES / 4, EventIndex.TIMES / 4 * 3);
  private static final long[] EDGES =
      LongStream.rangeClosed(0, 100).map(i -> i * EventIndex.TIMES / 100).toArray();

  @Param("5000000")
  public int docs;

  @Param public Deletes deletes;
  @Param public Subject subject;

  private Directory dir;
  private DirectoryReader reader;
  private IndexSearcher searcher;
  private long seed;

  /** Half of the term's matches. */
  static int offset(int docs) {
    return docs / 10;
  }

  @Setup
  public void open() throws IOException {
    boolean stock = subject == Subject.STOCK;
    dir = FSDirectory.open(stock ? EventIndex.stock(docs) : EventIndex.succinct(docs));
    reader = DirectoryReader.open(EventIndex.commit(dir, deletes));
    MatchCache cache = subject == Subject.CACHED ? MatchCache.shared() : new MatchCache(0);
    searcher = stock ? new IndexSearcher(reader) : new SuccinctSearcher(reader, null, cache);
    searcher.setQueryCache(null);
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.close(reader, dir);
  }

  @Benchmark
  public int count() throws IOException {
    return searcher.count(TERM);
  }

  @Benchmark
  public int countInRange() throws IOException {
    return searcher.count(TERM_IN_RANGE);
  }

  @Benchmark
  public ScoreDoc[] pageByDoc() throws IOException {
    return page(Sort.INDEXORDER);
  }

  @Benchmark
  public ScoreDoc[] pageByTime() throws IOException {
    return page(EventIndex.BY_TIME);
  }

  private ScoreDoc[] page(Sort sort) throws IOException {
    int start = offset(docs);
    if (searcher instanceof SuccinctSearcher ours) {
      return ours.page(TERM, sort, start, ROWS).scoreDocs;
    }
    ScoreDoc[] top = searcher.search(TERM, start + ROWS, sort).scoreDocs;
    return Arrays.copyOfRange(top, start, top.length);
  }

  @Benchmark
  public int[] sample() throws IOException {
    return searcher instanceof SuccinctSearcher ours
        ? ours.sample(TERM, SAMPLE, seed++)
        : StockRequests.sample(searcher, TERM, SAMPLE, seed++);
  }

  @Benchmark
  public long[] histogram() throws IOException {
    return searcher instanceof SuccinctSearcher ours
        ? ours.histogram(TERM, EventIndex.TIME, EDGES)
        : StockRequests.collectBuckets(searcher, TERM, EDGES);
  }

  @Benchmark
  public long[] countEachBucket() throws IOException {
    return StockRequests.countEachBucket(searcher, TERM, EDGES);
  }
}
