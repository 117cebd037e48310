package dev.succinct.search.order;

import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;

/** One segment's matches in the order of a sort, with random access. */
public final class SortedRun {
  public final SortValues values;
  private final LiveMatches matches;
  private final SegmentOrder order;
  private final int valueFields;

  /** The ranks of the group of ties last found. */
  private int groupStart;

  private int groupEnd;

  /** The segment's order under {@code sort} must be known. */
  public SortedRun(LiveMatches matches, Sort sort) {
    this.matches = matches;
    this.values = new SortValues(matches.context, sort);
    this.order = SegmentOrder.of(matches.context.reader(), sort);
    this.valueFields = SegmentOrder.valueFields(sort);
  }

  public int size() {
    return matches.size();
  }

  public FieldDoc at(int position) throws IOException {
    int rank = order == SegmentOrder.SAME ? position : size() - 1 - position;
    if (order == SegmentOrder.GROUPS_MIRRORED) {
      if (rank < groupStart || rank >= groupEnd) {
        int doc = matches.select(rank);
        Object[] tied = values.read(doc).fields;
        groupEnd = matches.rank(doc + 1 + ties(doc, tied, 1, matches.span().to() - 1 - doc));
        groupStart = matches.rank(doc - ties(doc, tied, -1, doc - matches.span().from()));
      }
      rank = groupStart + (groupEnd - 1 - rank);
    }
    return values.read(matches.select(rank));
  }

  /** How many of the {@code room} docs to one side of {@code doc} tie with it. Most often none. */
  private int ties(int doc, Object[] tied, int direction, int room) throws IOException {
    int low = 0;
    int high = room;
    while (low < high) {
      // Gallop until a doc differs; from then on the second term bisects.
      int distance = (int) Math.min(2L * low + 1, (low + high + 1) >>> 1);
      if (values.compare(values.read(doc + direction * distance).fields, tied, valueFields) == 0) {
        low = distance;
      } else {
        high = distance - 1;
      }
    }
    return low;
  }

  /** How many matches compare to {@code bound} as less than {@code limit}. */
  public int countBelow(Object[] bound, int limit) throws IOException {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values.compare(at(middle).fields, bound) < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
