package dev.succinct.codec.keys.store;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Bytes that are written and then read back: on the heap while few, else in a temporary file. */
public final class Spool extends DataOutput implements Closeable {
  /** More bytes than this go to a file. */
  public static final int HEAP_BYTES = 1 << 21;

  private final SegmentWriteState state;
  private byte[] bytes = BytesRef.EMPTY_BYTES;
  private int length;
  private @Nullable IndexOutput out;
  private @Nullable IndexInput in;

  /** An empty spool, whose file would be among those of that segment. */
  public Spool(SegmentWriteState state) {
    this.state = state;
  }

  @Override
  public void writeByte(byte b) throws IOException {
    if (length == bytes.length) {
      makeRoom(1);
    }
    bytes[length++] = b;
  }

  @Override
  public void writeBytes(byte[] source, int offset, int count) throws IOException {
    if (count > bytes.length - length) {
      makeRoom(count);
    }
    System.arraycopy(source, offset, bytes, length, count);
    length += count;
  }

  private void makeRoom(int count) throws IOException {
    if (length + count > HEAP_BYTES) {
      if (out == null) {
        out = state.directory.createTempOutput(state.segmentInfo.name, "spool", state.context);
      }
      out.writeBytes(bytes, length);
      length = 0;
    }
    if (length + count > bytes.length) {
      int doubled = Math.min(HEAP_BYTES, Math.max(256, 2 * bytes.length));
      bytes = ArrayUtil.growExact(bytes, Math.max(length + count, doubled));
    }
  }

  /** Reads from the first byte. It may be called again, but nothing more may be written. */
  public DataInput read() throws IOException {
    if (out == null) {
      return new ByteArrayDataInput(bytes, 0, length);
    }
    if (in == null) {
      out.writeBytes(bytes, length);
      CodecUtil.writeFooter(out);
      out.close();
      in = state.directory.openInput(out.getName(), IOContext.DEFAULT);
      CodecUtil.checksumEntireFile(in);
    }
    in.seek(0);
    return in;
  }

  /** Forgets the bytes and deletes the file. The spool can then be used again. */
  @Override
  public void close() throws IOException {
    IndexOutput file = out;
    IndexInput reader = in;
    out = null;
    in = null;
    length = 0;
    if (file != null) {
      // An output that has been read from is closed already.
      IOUtils.close(
          reader == null ? file : reader, () -> state.directory.deleteFile(file.getName()));
    }
  }
}
