package dev.succinct.search.order;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;

/**
 * Reads and compares the sort values of one segment's docs. It does both through the sort's own
 * comparators, so that types, selectors and missing values mean what they mean to Lucene.
 */
public final class SortValues {
  private final LeafReaderContext context;
  private final SortField[] fields;
  private final FieldComparator<?>[] comparators;
  private final LeafFieldComparator[] readers;
  private int lastDoc = Integer.MAX_VALUE;

  public SortValues(LeafReaderContext context, Sort sort) {
    this.context = context;
    fields = sort.getSort();
    comparators = new FieldComparator<?>[fields.length];
    readers = new LeafFieldComparator[fields.length];
    for (int i = 0; i < fields.length; i++) {
      comparators[i] = fields[i].getComparator(1, Pruning.NONE);
    }
  }

  /** The hit for a doc of the segment. Reading is cheapest in ascending order. */
  public FieldDoc read(int doc) throws IOException {
    Object[] values = new Object[fields.length];
    for (int i = 0; i < fields.length; i++) {
      if (doc <= lastDoc) {
        readers[i] = comparators[i].getLeafComparator(context);
      }
      readers[i].copy(0, doc);
      Object value = comparators[i].value(0);
      values[i] = value instanceof BytesRef reused ? BytesRef.deepCopyOf(reused) : value;
    }
    lastDoc = doc;
    return new FieldDoc(context.docBase + doc, Float.NaN, values);
  }

  /** Compares the sort values of docs of any segment. */
  public int compare(Object[] a, Object[] b) {
    return compare(a, b, fields.length);
  }

  /** Compares hits of any segment, with ties by doc ID. */
  public int compareHits(FieldDoc a, FieldDoc b) {
    int order = compare(a.fields, b.fields);
    return order != 0 ? order : Integer.compare(a.doc, b.doc);
  }

  /** Hits in the order of the sort. */
  interface Hits {
    FieldDoc at(int position) throws IOException;
  }

  /** How many of {@code size} hits compare to {@code bound} as less than {@code limit}. */
  int countBelow(int size, Hits hits, Object[] bound, int limit) throws IOException {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(hits.at(middle).fields, bound) < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Compares the first {@code length} values only. */
  @SuppressWarnings("unchecked") // A comparator is given values of the kind that it returns.
  public int compare(Object[] a, Object[] b, int length) {
    for (int i = 0; i < length; i++) {
      FieldComparator<Object> comparator = (FieldComparator<Object>) comparators[i];
      int order = Integer.signum(comparator.compareValues(a[i], b[i]));
      if (order != 0) {
        return fields[i].getReverse() ? -order : order;
      }
    }
    return 0;
  }
}
