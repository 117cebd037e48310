package dev.succinct.benchmarks.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.SplittableRandom;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** Samples and histograms as one would write them for a stock searcher without an executor. */
final class StockRequests {
  private StockRequests() {}

  /** The matches whose time lies in {@code [from, to)}. */
  static Query between(Query query, long from, long to) {
    return new BooleanQuery.Builder()
        .add(query, Occur.FILTER)
        .add(LongField.newRangeQuery(EventIndex.TIME, from, to - 1), Occur.FILTER)
        .build();
  }

  static long[] countEachBucket(IndexSearcher searcher, Query query, long[] edges)
      throws IOException {
    long[] counts = new long[edges.length - 1];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = searcher.count(between(query, edges[i], edges[i + 1]));
    }
    return counts;
  }

  /** The edges must be evenly spaced from 0 and cover every time. */
  static long[] collectBuckets(IndexSearcher searcher, Query query, long[] edges)
      throws IOException {
    long[] counts = new long[edges.length - 1];
    long width = edges[1];
    run(
        searcher,
        query,
        new Pass() {
          private SortedNumericDocValues times = DocValues.emptySortedNumeric();

          @Override
          protected void doSetNextReader(LeafReaderContext context) throws IOException {
            times = DocValues.getSortedNumeric(context.reader(), EventIndex.TIME);
          }

          @Override
          public void collect(int doc) throws IOException {
            if (times.advanceExact(doc)) {
              counts[(int) (times.nextValue() / width)]++;
            }
          }
        });
    return counts;
  }

  static int[] sample(IndexSearcher searcher, Query query, int n, long seed) throws IOException {
    Reservoir reservoir = new Reservoir(n, seed);
    run(searcher, query, reservoir);
    return Arrays.copyOf(reservoir.docs, (int) Math.min(n, reservoir.seen));
  }

  private abstract static class Pass extends SimpleCollector {
    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }

  /** Li's Algorithm L, which draws how many matches to pass over and so costs little for each. */
  private static final class Reservoir extends Pass {
    private final int[] docs;
    private final SplittableRandom random;
    private double threshold = 1;
    private long seen;
    private long nextTaken;
    private int docBase;

    Reservoir(int n, long seed) {
      docs = new int[n];
      random = new SplittableRandom(seed);
    }

    @Override
    protected void doSetNextReader(LeafReaderContext context) {
      docBase = context.docBase;
    }

    @Override
    public void collect(int doc) {
      if (seen++ == nextTaken) {
        docs[seen <= docs.length ? (int) seen - 1 : random.nextInt(docs.length)] = docBase + doc;
        nextTaken = seen;
        if (seen >= docs.length) {
          threshold *= Math.pow(1 - random.nextDouble(), 1.0 / docs.length);
          nextTaken += (long) (Math.log(1 - random.nextDouble()) / Math.log1p(-threshold));
        }
      }
    }
  }

  private static void run(IndexSearcher searcher, Query query, Pass pass) throws IOException {
    searcher.search(
        query,
        new CollectorManager<Pass, Pass>() {
          @Override
          public Pass newCollector() {
            return pass;
          }

          @Override
          public Pass reduce(Collection<Pass> collectors) {
            return pass;
          }
        });
  }
}
