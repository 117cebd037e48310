package dev.succinct.codec.postings;

import org.apache.lucene.index.NumericDocValues;

/** Norms from an array that has one for each doc. */
final class ModelNorms extends NumericDocValues {
  private final long[] norms;
  private int doc = -1;

  ModelNorms(long[] norms) {
    this.norms = norms;
  }

  @Override
  public long longValue() {
    return norms[doc];
  }

  @Override
  public boolean advanceExact(int target) {
    return advance(target) == target;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) {
    doc = target < norms.length ? target : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public long cost() {
    return norms.length;
  }
}
