package dev.succinct.search.numeric;

import dev.succinct.search.order.SortValues;
import dev.succinct.search.sets.Deadline;
import dev.succinct.search.sets.DocSpan;
import dev.succinct.search.sets.LiveMatches;
import java.io.IOException;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;

/** Adds up matches per bucket, a segment at a time. */
public final class Histogram {
  private final long[] edges;
  private final long[] counts;
  private final Deadline deadline;

  public Histogram(long[] edges, Deadline deadline) {
    this.deadline = deadline;
    this.edges = edges;
    this.counts = new long[edges.length - 1];
  }

  public long[] counts() {
    return counts;
  }

  /** In a segment sorted by the field, a bucket is a span of docs: a difference of two ranks. */
  public void addByRank(LiveMatches matches, SortColumn column) throws IOException {
    int[] docs = column.boundaries(edges);
    int previous = matches.rank(docs[0]);
    for (int i = 0; i < counts.length; i++) {
      int rank = docs[i + 1] == docs[i] ? previous : matches.rank(docs[i + 1]);
      counts[i] += Math.abs(rank - previous);
      previous = rank;
    }
    int bucket = bucket(column.missingKey);
    if (bucket >= 0) {
      counts[bucket] -= withoutValue(matches, column);
    }
  }

  /** Visits only the matches that could share the missing docs' place by having their key. */
  private static int withoutValue(LiveMatches matches, SortColumn column) throws IOException {
    DocSpan span = column.missing();
    int rank = matches.rank(span.from());
    int end = matches.rank(span.to());
    int missing = end - rank;
    SortedNumericDocValues values = column.values();
    while (rank < end) {
      int doc = matches.select(rank);
      int withValue = values.docID() < doc ? values.advance(doc) : values.docID();
      if (withValue == doc) {
        missing--;
        rank++;
      } else {
        rank = Math.max(rank + 1, matches.rank(withValue)); // moves on even in damaged postings
      }
    }
    return missing;
  }

  /** Reads every match. A doc counts once in each bucket in which it has a value. */
  public void addByScan(LiveMatches matches, NumericField field) throws IOException {
    SortedNumericDocValues values = field.values(matches.context.reader());
    LiveMatches.Cursor cursor = matches.cursor();
    for (int batch = cursor.next(); batch > 0 && !deadline.hasPassed(); batch = cursor.next()) {
      for (int i = 0; i < batch; i++) {
        int previous = -1;
        for (int n = values.advanceExact(cursor.docs[i]) ? values.docValueCount() : 0; n > 0; n--) {
          int bucket = bucket(field.coding().key(values.nextValue()));
          if (bucket >= 0 && bucket != previous) {
            counts[bucket]++;
            previous = bucket;
          }
        }
      }
    }
  }

  /** Reads every match that has a value through a subclass's comparator, which may change it. */
  public void addByComparator(LiveMatches matches, NumericField field, SortField sort)
      throws IOException {
    SortedNumericDocValues values = field.values(matches.context.reader());
    SortValues sorted = new SortValues(matches.context, new Sort(sort));
    LiveMatches.Cursor cursor = matches.cursor();
    for (int batch = cursor.next(); batch > 0 && !deadline.hasPassed(); batch = cursor.next()) {
      for (int i = 0; i < batch; i++) {
        int doc = cursor.docs[i];
        int bucket =
            values.advanceExact(doc) ? bucket(NumericField.keyOf(sorted.read(doc).fields[0])) : -1;
        if (bucket >= 0) {
          counts[bucket]++;
        }
      }
    }
  }

  /** The bucket of {@code key}, or -1. */
  private int bucket(long key) {
    int low = 0;
    int high = counts.length;
    if (key < edges[low] || key >= edges[high]) {
      return -1;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (edges[middle] <= key) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
