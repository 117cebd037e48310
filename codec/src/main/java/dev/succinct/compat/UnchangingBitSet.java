package dev.succinct.compat;

import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;

/** What {@link ReadOnlyBitSet} is on every Lucene release. */
abstract class UnchangingBitSet extends BitSet {
  /** The first index in {@code [start, end)} that is not set, or {@code NO_MORE_DOCS}. */
  protected abstract int firstClearBit(int start, int end);

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("this bit set is a read-only view of an index");
  }

  @Override
  public final void set(int index) {
    throw readOnly();
  }

  @Override
  public final boolean getAndSet(int index) {
    throw readOnly();
  }

  @Override
  public final void clear(int index) {
    throw readOnly();
  }

  @Override
  public final void clear(int start, int end) {
    throw readOnly();
  }

  @Override
  public final void or(DocIdSetIterator docs) {
    throw readOnly();
  }
}
