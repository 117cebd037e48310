package dev.succinct.search.select;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;

/** Places the docs of one segment among ascending pivots. It serves one pass, in doc order. */
final class Buckets {
  /** One for each field of the sort, and a last one for the doc ID, which breaks all ties. */
  private final SegmentKeys[] columns;

  /** All ones for a field that descends, whose keys are complemented. */
  private final long[] flips;

  /** For each column the pivots' keys, which ascend wherever the earlier columns tie. */
  private final long[][] keys;

  Buckets(LeafReaderContext context, Sort sort, List<FieldDoc> pivots) throws IOException {
    SortField[] fields = Arrays.copyOf(sort.getSort(), sort.getSort().length + 1);
    fields[fields.length - 1] = SortField.FIELD_DOC;
    columns = new SegmentKeys[fields.length];
    flips = new long[fields.length];
    keys = new long[fields.length][pivots.size()];
    Object[] values = new Object[pivots.size()];
    for (int column = 0; column < fields.length; column++) {
      for (int i = 0; i < values.length; i++) {
        FieldDoc pivot = pivots.get(i);
        values[i] = column < pivot.fields.length ? pivot.fields[column] : (Object) pivot.doc;
      }
      columns[column] = SegmentKeys.of(context, fields[column], values);
      flips[column] = fields[column].getReverse() ? -1 : 0;
      for (int i = 0; i < values.length; i++) {
        keys[column][i] =
            i > 0 && Objects.equals(values[i], values[i - 1])
                ? keys[column][i - 1]
                : columns[column].ofValue(values[i]) ^ flips[column];
      }
    }
  }

  /** How many pivots precede {@code doc}. A later field is read only if the earlier ones tie. */
  int of(int doc) throws IOException {
    int low = 0;
    int high = keys[0].length;
    for (int column = 0; column < columns.length; column++) {
      long key = columns[column].ofDoc(doc) ^ flips[column];
      long[] sorted = keys[column];
      // Most docs lie outside the pivots, which are all near the page.
      if (key > sorted[high - 1]) {
        return high;
      } else if (key < sorted[low]) {
        return low;
      } else if (sorted[low] < sorted[high - 1]) {
        low = firstAtLeast(sorted, low, high, key);
        if (sorted[low] != key) {
          return low;
        }
        high = key == sorted[high - 1] ? high : firstAtLeast(sorted, low, high, key + 1);
      }
    }
    return low;
  }

  /** There must be such a key. The loop has no branch on the data, which would be a coin toss. */
  private static int firstAtLeast(long[] sorted, int from, int to, long key) {
    int low = from;
    for (int length = to - from; length > 1; length -= length >>> 1) {
      int half = length >>> 1;
      low += sorted[low + half - 1] < key ? half : 0;
    }
    return low;
  }
}
