package dev.succinct.search.plan;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.compat.BitWindows;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocBuffer;
import dev.succinct.search.sets.DocSpan;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs Lucene's scorers over a span of one segment, and over nothing else.
 *
 * @param live the docs to take, or null for all
 */
record Evaluation(
    Weight weight,
    LeafReaderContext context,
    DocSpan span,
    @Nullable Bits live,
    Deadline deadline) {
  /** With a timeout, a bulk scorer runs over stretches that start at this length and grow. */
  private static final int FIRST_STRETCH = 100;

  private abstract static class Unscored implements LeafCollector {
    @Override
    public void setScorer(Scorable scorer) {}
  }

  private static final class Counter extends Unscored {
    int count;

    @Override
    public void collect(int doc) {
      count++;
    }

    @Override
    public void collect(DocIdStream docs) throws IOException {
      count += docs.count();
    }
  }

  /** Counts as {@code IndexSearcher} does. The weight must match nothing outside the span. */
  int count() throws IOException {
    int known = weight.count(context);
    if (known >= 0) {
      return known;
    }
    Counter counter = new Counter();
    inBulk(counter);
    return counter.count;
  }

  void collect(DocBuffer docs) throws IOException {
    int maxDoc = context.reader().maxDoc();
    boolean compound =
        weight.getQuery() instanceof BooleanQuery
            || weight.getQuery() instanceof DisjunctionMaxQuery;
    if (!compound || span.length() < maxDoc) {
      ScorerSupplier supplier = deadline.hasPassed() ? null : weight.scorerSupplier(context);
      if (supplier == null) {
        return;
      }
      if (!compound || span.length() < supplier.cost()) {
        // The span leads, as a filter of its size would. Told so, a range checks doc values in
        // place of reading its points, and Lucene's cache does not fill.
        iterate(supplier.get(span.length() < maxDoc ? span.length() : Long.MAX_VALUE), docs);
        return;
      }
    }
    inBulk(
        new Unscored() {
          @Override
          public void collect(int doc) {
            docs.add(doc);
          }
        });
  }

  private void inBulk(LeafCollector collector) throws IOException {
    BulkScorer scorer = deadline.hasPassed() ? null : weight.bulkScorer(context);
    // Some scorers have a quicker loop for a range with no end.
    int end = span.to() == context.reader().maxDoc() ? NO_MORE_DOCS : span.to();
    long stretch = deadline.isSet() ? FIRST_STRETCH : NO_MORE_DOCS;
    for (int doc = span.from(); scorer != null && doc < span.to() && !deadline.hasPassed(); ) {
      doc = scorer.score(collector, live, doc, (int) Math.min(doc + stretch, end));
      stretch += stretch / 2;
    }
  }

  private void iterate(Scorer scorer, DocBuffer docs) throws IOException {
    TwoPhaseIterator check = scorer.twoPhaseIterator();
    DocIdSetIterator candidates = check == null ? scorer.iterator() : check.approximation();
    int maxDoc = context.reader().maxDoc();
    long expected = Math.min(candidates.cost(), maxDoc) * span.length() / maxDoc;
    if (check == null && expected > maxDoc / 256 && !deadline.isSet()) {
      // Many iterators are bit sets already, and give their docs by the word.
      FixedBitSet bits = docs.bits();
      if (span.length() == maxDoc) {
        bits.or(candidates);
      } else {
        candidates.advance(span.from());
        BitWindows.add(candidates, span.to(), bits, 0);
      }
      if (live != null) {
        new BitWindows(live, expected).keepLive(bits, 0);
      }
      return;
    }
    int doc = candidates.advance(span.from());
    for (int step = 0; doc < span.to() && !deadline.hasPassed(step); step++) {
      if ((live == null || live.get(doc)) && (check == null || check.matches())) {
        docs.add(doc);
      }
      // Looking for a match past the span could take long.
      doc = doc + 1 < span.to() ? candidates.nextDoc() : NO_MORE_DOCS;
    }
  }
}
