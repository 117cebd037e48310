package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.sets.StoredSet;
import dev.succinct.codec.columns.values.StoredValues;
import dev.succinct.codec.columns.values.ValueCursor;
import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** A column of one string a doc. It supplies its order to {@code SortedValues.find}. */
public final class SortedColumn extends SortedDocValues
    implements BulkDocValues.Ordinals, Supplier<Map<String, Object>> {
  private final StoredSet storedDocs;
  private final StoredValues stored;
  private final DocCursor docs;
  private final ValueCursor ordinals;
  private final KeyLookup keys;
  private final int keyCount;

  /** Starts before the first doc. */
  public SortedColumn(StoredSet storedDocs, StoredValues stored, KeyLookup keys)
      throws IOException {
    this.storedDocs = storedDocs;
    this.stored = stored;
    this.keys = keys;
    docs = new DocCursor(storedDocs);
    ordinals = stored.open();
    keyCount = (int) keys.size();
  }

  @Override
  public int ordValue() throws IOException {
    return (int) ordinals.getOrdinal(docs.rank, keyCount);
  }

  @Override
  public void ordinalRangeIntoBitSet(
      int from, int to, long min, long max, FixedBitSet bits, int offset) throws IOException {
    int start = Math.max(from, docs.doc);
    SingleValues.rangeIntoBitSet(
        docs, ordinals, start, Math.max(start, to), min, max, bits, offset);
  }

  @Override
  public Map<String, Object> get() {
    return SingleValues.order(storedDocs, stored);
  }

  @Override
  public int getValueCount() {
    return keyCount;
  }

  @Override
  public BytesRef lookupOrd(int ordinal) throws IOException {
    return keys.lookupOrd(ordinal);
  }

  @Override
  public int lookupTerm(BytesRef key) throws IOException {
    return (int) keys.lookupTerm(key);
  }

  @Override
  public TermsEnum termsEnum() throws IOException {
    return keys.termsEnum();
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
