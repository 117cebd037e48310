package dev.succinct.codec.keys.store;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexOutput;

/** Writes one {@link BlockTable} after another to a file that its caller owns. */
public final class BlockOutput implements Closeable {
  private final IndexOutput out;
  private final int headBytes;
  private final Spool rows;
  private long length;
  private int count;

  /** Writes rows with heads if {@code headBytes} is 8, and without if it is 0. */
  public BlockOutput(SegmentWriteState state, IndexOutput out, int headBytes) {
    this.out = out;
    this.headBytes = headBytes;
    rows = new Spool(state);
  }

  /** Appends a block of at least one byte. */
  public void add(long head, byte[] block, int blockLength) throws IOException {
    if (headBytes > 0) {
      rows.writeLong(head);
    }
    rows.writeVInt(blockLength);
    out.writeBytes(block, blockLength);
    length += blockLength;
    count = Math.incrementExact(count);
  }

  /** Writes the rows of the blocks added since the last call. */
  public BlockTable finish() throws IOException {
    BlockTable table = new BlockTable(out.getFilePointer() - length, length, count, headBytes);
    int addressBytes = table.addressBytes();
    DataInput in = rows.read();
    long address = 0;
    for (int block = 0; block < count; block++) {
      if (headBytes > 0) {
        out.writeLong(in.readLong());
      }
      for (int i = 0; i < addressBytes; i++) {
        out.writeByte((byte) (address >>> (i * Byte.SIZE)));
      }
      address += in.readVInt();
    }
    rows.close();
    length = 0;
    count = 0;
    return table;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
