package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.values.ValueCursor;
import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** A column in which some doc has several strings. */
public final class SortedSetColumn extends SortedSetDocValues implements BulkDocValues {
  /** What Lucene 9 expects after a doc's last ordinal, from callers that do not count. */
  private static final long AFTER_LAST = -1;

  private final ListCursor docs;
  private final ValueCursor ordinals;
  private final KeyLookup keys;
  private final long keyCount;

  /** Takes cursors that have not moved. */
  public SortedSetColumn(ListCursor docs, ValueCursor ordinals, KeyLookup keys) {
    this.docs = docs;
    this.ordinals = ordinals;
    this.keys = keys;
    keyCount = keys.size();
  }

  @Override
  public int docValueCount() {
    return docs.count;
  }

  @Override
  public long nextOrd() throws IOException {
    return docs.hasNext() ? ordinals.getOrdinal(docs.next++, keyCount) : AFTER_LAST;
  }

  @Override
  public long getValueCount() {
    return keyCount;
  }

  @Override
  public BytesRef lookupOrd(long ordinal) throws IOException {
    return keys.lookupOrd(ordinal);
  }

  @Override
  public long lookupTerm(BytesRef key) throws IOException {
    return keys.lookupTerm(key);
  }

  @Override
  public TermsEnum termsEnum() throws IOException {
    return keys.termsEnum();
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
