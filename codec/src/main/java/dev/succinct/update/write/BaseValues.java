package dev.succinct.update.write;

import dev.succinct.update.overlay.SegmentOverlay;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;

/**
 * Reads a segment's own values of a field, for docs in any order. Doc values only move forward and
 * are costly to open, so it keeps several and takes the one that is closest behind the doc.
 */
final class BaseValues {
  private static final int MAX_OPEN = 64;

  private final LeafReader segment;
  private final String field;

  // In falling order of the docs that they stand on.
  private final SortedSetDocValues[] open = new SortedSetDocValues[MAX_OPEN];
  private final int[] docs = new int[MAX_OPEN];
  private int count;

  BaseValues(LeafReader segment, String field) {
    this.segment = segment;
    this.field = field;
  }

  List<BytesRef> of(int doc) throws IOException {
    int i = 0;
    while (i < count && docs[i] >= doc) {
      i++;
    }
    if (i == count) {
      if (count == MAX_OPEN) {
        // The one that has come furthest can serve the fewest docs, so it makes room.
        System.arraycopy(open, 1, open, 0, --count);
        System.arraycopy(docs, 1, docs, 0, count);
      }
      i = count;
      open[i] = DocValues.getSortedSet(segment, field);
      count++;
    }
    docs[i] = doc;
    return SegmentOverlay.read(open[i], doc);
  }
}
