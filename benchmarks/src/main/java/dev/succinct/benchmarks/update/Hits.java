package dev.succinct.benchmarks.update;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** Counts hits one by one, where {@code IndexSearcher.count} would read a term's statistics. */
final class Hits extends SimpleCollector {
  private int count;

  static int visit(IndexSearcher searcher, Query query) throws IOException {
    searcher.setQueryCache(null);
    return searcher.search(
        query,
        new CollectorManager<Hits, Integer>() {
          @Override
          public Hits newCollector() {
            return new Hits();
          }

          @Override
          public Integer reduce(Collection<Hits> all) {
            return all.stream().mapToInt(hits -> hits.count).sum();
          }
        });
  }

  @Override
  public void collect(int doc) {
    count++;
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE_NO_SCORES;
  }
}
