package dev.succinct.codec.keys.store;

import dev.succinct.compat.Prefetch;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;

/**
 * Copies one block of a {@link BlockTable} at a time into a reused array, for one thread. It keeps
 * a window of rows, so that a buffered input need not jump between rows and blocks for each block.
 */
public final class BlockInput {
  /** The most rows that a search should ask for at once. */
  public static final int WINDOW = 32;

  private final IndexInput in;
  private final BlockTable table;
  private final int rowBytes;
  private final long addressMask;
  private final int maxBlockBytes;
  private byte[] rows = BytesRef.EMPTY_BYTES;
  private int firstRow;
  private int endRow;
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** Reads through a clone of {@code file}. A block above {@code maxBlockBytes} is damage. */
  public BlockInput(IndexInput file, BlockTable table, int maxBlockBytes) {
    in = file.clone();
    this.table = table;
    this.maxBlockBytes = maxBlockBytes;
    rowBytes = table.rowBytes();
    addressMask = Bits.mask(table.addressBytes() * Byte.SIZE);
  }

  /** The first row of the window. */
  public int firstRow() {
    return firstRow;
  }

  /** The row after the window. */
  public int endRow() {
    return endRow;
  }

  /** Makes the window hold those of the rows {@code from} to {@code to - 1} that exist. */
  public void loadRows(int from, int to) throws IOException {
    to = Math.min(to, table.count());
    if (from >= firstRow && to <= endRow) {
      return;
    }
    int length = (to - from) * rowBytes;
    if (rows.length < length + Long.BYTES) {
      rows = new byte[length + Long.BYTES];
    }
    endRow = 0;
    in.seek(table.start() + table.length() + (long) from * rowBytes);
    in.readBytes(rows, 0, length);
    firstRow = from;
    endRow = to;
  }

  /** The head of a block. */
  public long head(int block) throws IOException {
    if (block < firstRow || block >= endRow) {
      loadRows(block, block + 2);
    }
    return Bits.word(rows, (block - firstRow) * rowBytes);
  }

  private long address(int block) {
    return block == table.count()
        ? table.length()
        : Bits.word(rows, (block - firstRow) * rowBytes + table.headBytes()) & addressMask;
  }

  /** Brings the rows of a block into the window, and returns its checked length. */
  private int length(int block) throws IOException {
    if (block < firstRow || Math.min(block + 2, table.count()) > endRow) {
      boolean walking = block >= firstRow && block <= endRow && endRow > 0;
      loadRows(block, block + Math.min(walking ? WINDOW : 2, table.count() - block));
    }
    long end = address(block + 1);
    long length = end - address(block);
    if (length <= 0 || length > maxBlockBytes || end > table.length()) {
      throw corrupt("block " + block + " has " + length + " bytes and ends at " + end);
    }
    return (int) length;
  }

  /** The bytes of a block and at least {@link Bits#PADDING} more, valid until the next call. */
  public byte[] load(int block) throws IOException {
    int length = length(block);
    if (bytes.length < length + Bits.PADDING) {
      bytes = new byte[length + (length >>> 2) + Bits.PADDING];
    }
    in.seek(table.start() + address(block));
    in.readBytes(bytes, 0, length);
    return bytes;
  }

  /** Announces that a block will be loaded. */
  public void prefetch(int block) throws IOException {
    int length = length(block);
    Prefetch.range(in, table.start() + address(block), length);
  }

  /** An exception that names the file. */
  public CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(what, in);
  }

  /** For a decoder that ran off its block. */
  public CorruptIndexException corrupt(IndexOutOfBoundsException cause) {
    return new CorruptIndexException("a block does not decode", in, cause);
  }
}
