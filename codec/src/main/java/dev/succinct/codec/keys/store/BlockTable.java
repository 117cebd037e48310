package dev.succinct.codec.keys.store;

import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;

/**
 * Where a series of blocks is. A row of fixed width for each block follows the last of them.
 *
 * @param start the position of the first block in its file
 * @param length the bytes of all blocks
 * @param count the number of blocks
 * @param headBytes 8 if each row starts with a number that its writer chose, else 0
 */
public record BlockTable(long start, long length, int count, int headBytes) {
  /** How many blocks of {@code 2^shift} entries hold {@code entries}. */
  public static long blocks(long entries, int shift) {
    return (entries + Bits.mask(shift)) >>> shift;
  }

  /** Reads what {@link #write} wrote, and checks that blocks and rows lie within {@code file}. */
  public static BlockTable read(DataInput in, long count, int headBytes, IndexInput file)
      throws IOException {
    long start = in.readLong();
    if (start < 0 || start > file.length()) {
      throw new CorruptIndexException("blocks cannot start at " + start, file);
    }
    long length = Contents.readNumber(in, file.length() - start, "the length of the blocks");
    BlockTable table = new BlockTable(start, length, (int) count, headBytes);
    if (count < 0
        || count >= Integer.MAX_VALUE
        || table.length < count
        || table.end() > file.length()) {
      throw new CorruptIndexException(table + " is outside the file", file);
    }
    return table;
  }

  /** Writes what a reader cannot derive. */
  public void write(DataOutput out) throws IOException {
    // The start has a fixed width, so that sizes do not depend on the order of the fields.
    out.writeLong(start);
    out.writeVLong(length);
  }

  /** The position after the last row. */
  public long end() {
    return start + length + (long) count * rowBytes();
  }

  int addressBytes() {
    return Bits.bytes(Bits.width(length));
  }

  int rowBytes() {
    return headBytes + addressBytes();
  }
}
