package dev.succinct.search.order;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.search.FieldDoc;

/**
 * Merges the matches of segments in the order of a sort, and skips k matches of S segments by
 * reading O(S log k) of them.
 *
 * <p>To skip, it looks {@code stride} matches ahead in every segment. Fewer than {@code S * stride}
 * matches precede the least of those it sees. So while at least that many are left to skip, that
 * segment's whole stride can go. Then the stride is halved. A stride of 1 is a plain merge.
 */
public final class SortedMerge {
  private static final class Run {
    final SortedRun matches;
    int consumed;

    Run(SortedRun matches) {
      this.matches = matches;
    }
  }

  /** The last match of a run's next stride. */
  private record Head(Run run, FieldDoc hit) implements Comparable<Head> {
    @Override
    public int compareTo(Head other) {
      return run.matches.values.compareHits(hit, other.hit);
    }
  }

  private final List<Run> runs = new ArrayList<>();
  private final PriorityQueue<Head> heads = new PriorityQueue<>();
  private int stride;

  public SortedMerge(List<SortedRun> sorted) {
    sorted.forEach(run -> runs.add(new Run(run)));
  }

  /** The matches of the ascending {@code ranks}, which must exist. It can be asked once. */
  public FieldDoc[] at(int[] ranks) throws IOException {
    FieldDoc[] hits = new FieldDoc[ranks.length];
    int previous = -1;
    for (int i = 0; i < ranks.length; i++) {
      hits[i] = ranks[i] == previous ? hits[i - 1] : nextAfter(ranks[i] - previous - 1);
      previous = ranks[i];
    }
    return hits;
  }

  /** Skips {@code count} matches and returns the one after them. */
  private FieldDoc nextAfter(int count) throws IOException {
    int left = count;
    while (left > 0) {
      setStride(Math.max(1, Integer.highestOneBit(left / runs.size())));
      pop();
      left -= stride;
    }
    setStride(1);
    return pop();
  }

  private void setStride(int newStride) throws IOException {
    if (stride != newStride) {
      stride = newStride;
      heads.clear();
      for (Run run : runs) {
        lookAhead(run);
      }
    }
  }

  private FieldDoc pop() throws IOException {
    Head least = heads.remove();
    least.run.consumed += stride;
    lookAhead(least.run);
    return least.hit;
  }

  private void lookAhead(Run run) throws IOException {
    if (stride <= run.matches.size() - run.consumed) {
      heads.add(new Head(run, run.matches.at(run.consumed + stride - 1)));
    }
  }
}
