package dev.succinct.codec.postings.files;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Random access to one stream of a file that is not mapped. Lucene's buffer starts or ends at the
 * byte that it missed, so reads that go both ways from one place, as those of positions do, refill
 * it at every turn. This one reaches both ways, and grows while a query walks on.
 */
final class BufferedStream implements RandomAccessInput {
  private static final int LEAST_BYTES = 1024;
  private static final int MOST_BYTES = 8192;

  private final IndexInput in;
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** The buffer holds the bytes {@code [start, end)} of the file. */
  private long start;

  private long end;

  /** Reads through an input that nothing else moves. */
  BufferedStream(IndexInput in) {
    this.in = in;
  }

  @Override
  public long length() {
    return in.length();
  }

  @Override
  public byte readByte(long position) throws IOException {
    int index = indexOf(position, Byte.BYTES);
    return bytes[index];
  }

  @Override
  public short readShort(long position) throws IOException {
    int index = indexOf(position, Short.BYTES);
    return (short) BitUtil.VH_LE_SHORT.get(bytes, index);
  }

  @Override
  public int readInt(long position) throws IOException {
    int index = indexOf(position, Integer.BYTES);
    return (int) BitUtil.VH_LE_INT.get(bytes, index);
  }

  @Override
  public long readLong(long position) throws IOException {
    int index = indexOf(position, Long.BYTES);
    return (long) BitUtil.VH_LE_LONG.get(bytes, index);
  }

  /** Where those bytes are in {@link #bytes}, which it may replace. */
  private int indexOf(long position, int count) throws IOException {
    if (position < start || position > end - count) {
      refill(position, count);
    }
    return (int) (position - start);
  }

  private void refill(long position, int count) throws IOException {
    if (position < 0 || position > in.length() - count) {
      throw new CorruptIndexException(
          count + " bytes at " + position + " are outside the file", in);
    }
    boolean near = position >= start - bytes.length && position < end + bytes.length;
    if (bytes.length == 0 || (near && bytes.length < MOST_BYTES)) {
      bytes = new byte[Math.max(LEAST_BYTES, 2 * bytes.length)];
    }
    int size = near ? bytes.length : LEAST_BYTES;
    // A read that has gone down will soon go up again.
    start = Math.max(0, position - (near && position < start ? size / 2 : size / 8));
    end = start;
    int length = (int) Math.min(size, in.length() - start);
    in.seek(start);
    in.readBytes(bytes, 0, length, false);
    end = start + length;
  }
}
