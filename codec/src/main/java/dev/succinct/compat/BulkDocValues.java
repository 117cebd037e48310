package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/**
 * The bulk methods that releases of Lucene 10 have added to doc values, one after another. An
 * iterator that implements them overrides those that the running release has, and needs none.
 */
public interface BulkDocValues {
  /** See {@code DocIdSetIterator.docIDRunEnd}. */
  int docIDRunEnd() throws IOException;

  /** See {@code DocIdSetIterator.intoBitSet}. */
  void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException;

  /** See {@code DocIdSetIterator.intoArray}. */
  int intoArray(int upTo, int[] buffer) throws IOException;

  /** Those of any column of numbers. */
  interface Ranges extends BulkDocValues {
    /** See {@code NumericDocValues.rangeIntoBitSet}. */
    void rangeIntoBitSet(int from, int to, long min, long max, FixedBitSet bits, int offset)
        throws IOException;
  }

  /** Those of a column of one number a doc. */
  interface Numbers extends Ranges {
    /** See {@code NumericDocValues.longValues}. */
    void longValues(int size, int[] targets, long[] out, long missing) throws IOException;

    /** The same, with offsets into both arrays. */
    void longValues(int size, int[] targets, int from, long[] out, int at, long missing)
        throws IOException;
  }

  /** Those of a column of one string a doc. */
  interface Ordinals extends BulkDocValues {
    /** See {@code SortedDocValues.ordinalRangeIntoBitSet}. */
    void ordinalRangeIntoBitSet(int from, int to, long min, long max, FixedBitSet bits, int offset)
        throws IOException;
  }
}
