package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.sets.StoredSet;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Goes through docs that have lists of values, and finds the list of each. It does so as it
 * arrives, since Lucene's {@code docValueCount} could not report damage.
 */
public final class ListCursor {
  private final DocCursor docs;
  private final Addresses addresses;

  /** How many values the doc has. */
  int count;

  /** The index of its first value that has not been read. */
  long next;

  /** Starts before the first doc. No doc has more than {@code longest} values. */
  public ListCursor(StoredSet storedDocs, StoredSet storedAddresses, int longest, String field)
      throws IOException {
    docs = new DocCursor(storedDocs);
    addresses = new Addresses(storedAddresses, longest, field);
  }

  private void locate() throws IOException {
    addresses.locate(docs.rank);
    next = addresses.start;
    count = (int) (addresses.end - next);
  }

  private int arrive(int doc) throws IOException {
    if (doc != DocIdSetIterator.NO_MORE_DOCS) {
      locate();
    }
    return doc;
  }

  boolean hasNext() {
    return next < addresses.end;
  }

  int doc() {
    return docs.doc;
  }

  int size() {
    return docs.size;
  }

  int nextDoc() throws IOException {
    return arrive(docs.nextDoc());
  }

  int advance(int target) throws IOException {
    return arrive(docs.advance(target));
  }

  boolean advanceExact(int target) throws IOException {
    if (!docs.advanceExact(target)) {
      return false;
    }
    locate();
    return true;
  }

  int docIDRunEnd() throws IOException {
    return docs.docIDRunEnd();
  }

  void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    if (docs.doc < upTo) {
      docs.intoBitSet(upTo, bits, offset);
      arrive(docs.doc);
    }
  }

  int intoArray(int upTo, int[] buffer) throws IOException {
    int n = docs.intoArray(upTo, buffer);
    if (n > 0) {
      arrive(docs.doc);
    }
    return n;
  }
}
