package dev.succinct.codec.columns.iterators;

import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.codec.columns.sets.StoredSet;
import dev.succinct.compat.BulkDocValues;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * A column of byte strings. An address counts one more for each doc before it, so that addresses
 * rise even where a value is empty.
 */
public final class BinaryColumn extends BinaryDocValues implements BulkDocValues {
  private final DocCursor docs;
  private final Addresses addresses;
  private final IndexInput bytes;
  private final BytesRef value = new BytesRef();

  /** Starts before the first doc. No value has more than {@code longest} bytes. */
  public BinaryColumn(
      StoredSet storedDocs, StoredSet storedAddresses, int longest, Region region, String field)
      throws IOException {
    docs = new DocCursor(storedDocs);
    addresses = new Addresses(storedAddresses, longest + 1L, field);
    bytes = region.openStream();
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    addresses.locate(docs.rank);
    long start = addresses.start - docs.rank;
    int length = (int) (addresses.end - addresses.start - 1);
    if (start < 0 || start + length > bytes.length()) {
      throw addresses.corrupt("a value lies outside its column");
    }
    if (value.bytes.length < length) {
      value.bytes = new byte[ArrayUtil.oversize(length, Byte.BYTES)];
    }
    bytes.seek(start);
    bytes.readBytes(value.bytes, 0, length);
    value.offset = 0;
    value.length = length;
    return value;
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
