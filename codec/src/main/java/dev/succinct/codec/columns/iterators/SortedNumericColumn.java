package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.values.ValueCursor;
import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/** A column in which some doc has several numbers. */
public final class SortedNumericColumn extends SortedNumericDocValues
    implements BulkDocValues.Ranges {
  private final ListCursor docs;
  private final ValueCursor values;

  /** Takes cursors that have not moved. */
  public SortedNumericColumn(ListCursor docs, ValueCursor values) {
    this.docs = docs;
    this.values = values;
  }

  @Override
  public int docValueCount() {
    return docs.count;
  }

  @Override
  public long nextValue() throws IOException {
    return values.get(docs.next++);
  }

  @Override
  public void rangeIntoBitSet(int from, int to, long min, long max, FixedBitSet bits, int offset)
      throws IOException {
    if (from >= to) {
      return;
    }
    for (int doc = docs.advance(from); doc < to; doc = docs.nextDoc()) {
      long value = nextValue();
      for (int left = docs.count - 1; left > 0 && value < min; left--) {
        value = nextValue();
      }
      if (value >= min && value <= max) {
        bits.set(doc - offset);
      }
    }
    // Lucene's own version ends here, and its callers may go on from there.
    docs.advanceExact(to - 1);
  }

  @Override
  public int docID() {
    return docs.doc();
  }

  @Override
  public int nextDoc() throws IOException {
    return docs.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return docs.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return docs.advanceExact(target);
  }

  @Override
  public long cost() {
    return docs.size();
  }

  @Override
  public int docIDRunEnd() throws IOException {
    return docs.docIDRunEnd();
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bits, int offset) throws IOException {
    docs.intoBitSet(upTo, bits, offset);
  }

  @Override
  public int intoArray(int upTo, int[] buffer) throws IOException {
    return docs.intoArray(upTo, buffer);
  }
}
