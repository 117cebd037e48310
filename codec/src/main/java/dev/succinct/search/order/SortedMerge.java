package dev.succinct.search.order;

import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;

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

    Run(LiveMatches matches, Sort sort) {
      this.matches = new SortedRun(matches, sort);
    }
  }

  /** The last match of a run's next stride. */
  private record Head(Run run, FieldDoc hit) implements Comparable<Head> {
    @Override
    public int compareTo(Head other) {
      int order = run.matches.values.compare(hit.fields, other.hit.fields);
      return order != 0 ? order : Integer.compare(hit.doc, other.hit.doc);
    }
  }

  private final List<Run> runs = new ArrayList<>();
  private final PriorityQueue<Head> heads = new PriorityQueue<>();
  private int stride;

  public SortedMerge(List<LiveMatches> segments, Sort sort) {
    for (LiveMatches segment : segments) {
      if (segment.size() > 0) {
        runs.add(new Run(segment, sort));
      }
    }
  }

  /** Skips {@code count} matches and returns the one after them, which must exist. */
  public FieldDoc nextAfter(int count) throws IOException {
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
