package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.sets.StoredSet;
import dev.succinct.codec.columns.values.StoredValues;
import dev.succinct.codec.columns.values.ValueCursor;
import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/** A column of one number a doc. It supplies its order to {@code SortedValues.find}. */
public final class NumericColumn extends NumericDocValues
    implements BulkDocValues.Numbers, Supplier<Map<String, Object>> {
  private final StoredSet storedDocs;
  private final StoredValues stored;
  private final DocCursor docs;
  private final ValueCursor values;

  /** Starts before the first doc. */
  public NumericColumn(StoredSet storedDocs, StoredValues stored) throws IOException {
    this.storedDocs = storedDocs;
    this.stored = stored;
    docs = new DocCursor(storedDocs);
    values = stored.open();
  }

  @Override
  public long longValue() throws IOException {
    return values.get(docs.rank);
  }

  @Override
  public void longValues(int size, int[] targets, long[] out, long missing) throws IOException {
    longValues(size, targets, 0, out, 0, missing);
  }

  @Override
  public void longValues(int size, int[] targets, int from, long[] out, int at, long missing)
      throws IOException {
    for (int i = 0; i < size; i++) {
      out[at + i] = docs.advanceExact(targets[from + i]) ? values.get(docs.rank) : missing;
    }
  }

  @Override
  public void rangeIntoBitSet(int from, int to, long min, long max, FixedBitSet bits, int offset)
      throws IOException {
    if (from < to) {
      SingleValues.rangeIntoBitSet(docs, values, from, to, min, max, bits, offset);
      // Lucene's own version ends here, and its callers may go on from there.
      docs.advanceExact(to - 1);
    }
  }

  @Override
  public Map<String, Object> get() {
    return SingleValues.order(storedDocs, stored);
  }

  @Override
  public int docID() {
    return docs.doc;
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
    return docs.size;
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
