package dev.succinct.codec.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.apache.lucene.search.DocIdSetIterator;

/** Lucene's iterator as the JDK's. An I/O error becomes an {@link UncheckedIOException}. */
public final class DocIterator implements PrimitiveIterator.OfInt {
  private final DocIdSetIterator docs;

  /** Goes through the docs {@code >= from} of an iterator that has not started. */
  public DocIterator(DocIdSetIterator docs, int from) throws IOException {
    this.docs = docs;
    docs.advance(from);
  }

  @Override
  public boolean hasNext() {
    return docs.docID() != DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public int nextInt() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int doc = docs.docID();
    try {
      docs.nextDoc();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return doc;
  }
}
