package dev.succinct.search.order;

import dev.succinct.search.order.SegmentOrder.Direction;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;

/** Matches of one segment in the order of a sort, with random access. */
public final class SortedRun {
  final SortValues values;
  private final LiveMatches matches;
  private final Direction order;
  private final int valueFields;

  /** The ranks of the group of ties last found. */
  private int groupStart;

  private int groupEnd;

  private SortedRun(LiveMatches matches, Sort sort, Direction order) {
    this.matches = matches;
    this.values = new SortValues(matches.context, sort);
    this.order = order;
    this.valueFields = SegmentOrder.valueFields(sort);
  }

  /** A run for each part of the segment that has matches. */
  public static List<SortedRun> of(LiveMatches matches, Sort sort, SegmentOrder order) {
    List<SortedRun> runs = new ArrayList<>();
    for (DocSpan part : order.parts()) {
      LiveMatches within = matches.within(part);
      if (within.size() > 0) {
        runs.add(new SortedRun(within, sort, order.direction()));
      }
    }
    return runs;
  }

  public int size() {
    return matches.size();
  }

  public FieldDoc at(int position) throws IOException {
    int rank = order == Direction.SAME ? position : size() - 1 - position;
    if (order == Direction.GROUPS_MIRRORED) {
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
    return values.countBelow(size(), this::at, bound, limit);
  }
}
