package dev.succinct.codec.internal;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.compat.ReadOnlyBitSet;
import dev.succinct.fid.Fid;
import org.apache.lucene.util.RamUsageEstimator;

/** A set as Lucene's {@code BitSet}. */
public final class FidBitSet extends ReadOnlyBitSet {
  private final Fid set;
  private final long heapBytes;

  /** A view of {@code set}, which holds {@code heapBytes} on the heap. */
  public FidBitSet(Fid set, long heapBytes) {
    this.set = set;
    this.heapBytes = heapBytes;
  }

  @Override
  public boolean get(int index) {
    return set.contains(index);
  }

  @Override
  public int length() {
    return set.universe();
  }

  @Override
  public int cardinality() {
    return set.size();
  }

  @Override
  public int approximateCardinality() {
    return set.size();
  }

  @Override
  public int prevSetBit(int index) {
    return set.predecessor(index);
  }

  @Override
  public int nextSetBit(int start, int end) {
    int found = set.successor(start);
    return found == Fid.NONE || found >= end ? NO_MORE_DOCS : found;
  }

  @Override
  protected int firstClearBit(int start, int end) {
    if (start >= end || !set.contains(start)) {
      return start < end ? start : NO_MORE_DOCS;
    }
    // All of [start, x) is set if it holds as many docs as it is long.
    int lead = start - set.rank(start);
    int low = start + 1;
    for (int high = end; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (middle - set.rank(middle) == lead) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low < end ? low : NO_MORE_DOCS;
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this) + heapBytes;
  }
}
