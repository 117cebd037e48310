package dev.succinct.codec.columns.iterators;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.columns.sets.RankedSet;
import dev.succinct.codec.columns.sets.StoredSet;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Goes through the docs that have a value, for any type of column, and knows their ranks. */
final class DocCursor {
  /** Null if the docs are a span, as they are in a full column. */
  private final @Nullable RankedSet set;

  private final int first;
  private final int end;
  final int size;

  int doc = -1;

  /** The rank of the doc, if it has a value. */
  int rank = -1;

  private int runEnd;

  DocCursor(StoredSet docs) throws IOException {
    set = docs.isSpan() ? null : docs.open();
    first = (int) docs.first();
    end = (int) docs.last() + 1;
    size = (int) docs.size();
  }

  boolean advanceExact(int target) throws IOException {
    doc = target;
    if (set == null) {
      rank = target - first;
      return target >= first && target < end;
    }
    rank = (int) set.indexOf(target);
    return rank >= 0;
  }

  int nextDoc() throws IOException {
    int next = doc + 1;
    if (next < end && rank >= 0) {
      rank++;
      doc = set == null ? next : (int) Math.min(set.ceiling(next), NO_MORE_DOCS);
      return doc;
    }
    return advance(next);
  }

  int advance(int target) throws IOException {
    if (target >= end) {
      doc = NO_MORE_DOCS;
    } else if (set == null) {
      doc = Math.max(target, first);
      rank = doc - first;
    } else {
      long next = set.ceiling(target);
      doc = (int) Math.min(next, NO_MORE_DOCS);
      rank = (int) set.indexOf(doc);
    }
    return doc;
  }

  int docIDRunEnd() throws IOException {
    if (set == null) {
      return doc < first || doc >= end ? doc + 1 : end;
    }
    // Lucene asks once for each window of docs, and a run may cover many.
    if (doc >= runEnd) {
      runEnd = rank < 0 ? doc + 1 : (int) set.runEnd(doc);
    }
    return runEnd;
  }

  void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    if (doc >= upTo) {
      return;
    }
    if (set != null) {
      set.addTo(doc, upTo, bits, offset);
    } else if (Math.max(doc, first) < Math.min(upTo, end)) {
      bits.set(Math.max(doc, first) - offset, Math.min(upTo, end) - offset);
    }
    advance(upTo);
  }

  int intoArray(int upTo, int[] docs) throws IOException {
    int n = 0;
    if (set == null && doc >= first && doc < Math.min(upTo, end)) {
      n = Math.min(docs.length, Math.min(upTo, end) - doc);
      for (int i = 0; i < n; i++) {
        docs[i] = doc + i;
      }
      advance(doc + n);
    }
    for (; doc < upTo && n < docs.length; nextDoc()) {
      docs[n++] = doc;
    }
    return n;
  }

  /** How many docs from this one on, up to 64 and below {@code upTo}, are known to have values. */
  int stretch(int upTo) {
    return set == null ? Math.min(Long.SIZE, Math.min(upTo, end) - doc) : 1;
  }
}
