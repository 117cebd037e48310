package dev.succinct.benchmarks.workload;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.LongHeap;
import org.jspecify.annotations.Nullable;

/** Counts the ordinals of the hits and looks up the commonest, as Lucene's and Solr's facets do. */
record Facet(String field) implements CollectorManager<Facet.Counter, Long> {
  private static final int LABELS = 10;

  /** Hashes the labels and counts of each segment. */
  static final class Counter extends SimpleCollector {
    private final String field;
    private SortedSetDocValues values = DocValues.emptySortedSet();
    private @Nullable SortedDocValues single;
    private int[] counts = new int[0];
    private long hash;

    Counter(String field) {
      this.field = field;
    }

    @Override
    protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
      values = DocValues.getSortedSet(leaf.reader(), field);
      single = DocValues.unwrapSingleton(values);
      counts = new int[Math.toIntExact(values.getValueCount())];
    }

    @Override
    public void collect(int doc) throws IOException {
      if (single != null) {
        if (single.advanceExact(doc)) {
          counts[single.ordValue()]++;
        }
      } else if (values.advanceExact(doc)) {
        for (int left = values.docValueCount(); left > 0; left--) {
          counts[(int) values.nextOrd()]++;
        }
      }
    }

    @Override
    public void finish() throws IOException {
      LongHeap top = new LongHeap(LABELS);
      for (int ord = 0; ord < counts.length; ord++) {
        if (counts[ord] > 0) {
          top.insertWithOverflow((long) counts[ord] << Integer.SIZE | ord);
        }
      }
      while (top.size() > 0) {
        long countAndOrd = top.pop();
        long ord = countAndOrd & 0xFFFFFFFFL;
        hash = 31 * (31 * hash + countAndOrd) + values.lookupOrd(ord).hashCode();
      }
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }

  @Override
  public Counter newCollector() {
    return new Counter(field);
  }

  @Override
  public Long reduce(Collection<Counter> counters) {
    return counters.stream().mapToLong(counter -> counter.hash).sum();
  }
}
