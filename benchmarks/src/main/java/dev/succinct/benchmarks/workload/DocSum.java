package dev.succinct.benchmarks.workload;

import java.util.Collection;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** Adds up the doc IDs of all hits, so that no shortcut can skip one. */
final class DocSum implements CollectorManager<DocSum.Adder, Long> {
  /** The sum of one slice. */
  static final class Adder extends SimpleCollector {
    private long sum;

    @Override
    public void collect(int doc) {
      sum += doc;
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }

  @Override
  public Adder newCollector() {
    return new Adder();
  }

  @Override
  public Long reduce(Collection<Adder> adders) {
    return adders.stream().mapToLong(adder -> adder.sum).sum();
  }
}
