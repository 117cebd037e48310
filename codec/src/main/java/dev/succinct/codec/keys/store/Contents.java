package dev.succinct.codec.keys.store;

import java.io.IOException;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * The table of contents that ends a file. It has a checksum of its own, so opening verifies all
 * that it loads, as it would with a separate meta file.
 */
public final class Contents {
  private static final int TRAILER_BYTES = Long.BYTES + Integer.BYTES;

  private Contents() {}

  /** Appends the contents, their position and checksum, and Lucene's footer. */
  public static void write(IndexOutput out, ByteBuffersDataOutput contents) throws IOException {
    long start = out.getFilePointer();
    byte[] bytes = contents.toArrayCopy();
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    out.writeBytes(bytes, bytes.length);
    out.writeLong(start);
    out.writeInt((int) checksum.getValue());
    CodecUtil.writeFooter(out);
  }

  /** Verifies the footer and the contents of a file whose header has been read. */
  public static IndexInput open(IndexInput file) throws IOException {
    long headerEnd = file.getFilePointer();
    CodecUtil.retrieveChecksum(file);
    long end = file.length() - CodecUtil.footerLength() - TRAILER_BYTES;
    if (end < headerEnd) {
      throw new CorruptIndexException("the file is too short for a table of contents", file);
    }
    file.seek(end);
    long start = file.readLong();
    int expected = file.readInt();
    if (start < headerEnd || start >= end) {
      throw new CorruptIndexException("the table of contents is outside the file", file);
    }
    IndexInput contents = file.slice("contents", start, end - start);
    // Closing it would close the slice, which holds nothing of its own.
    ChecksumIndexInput checked = new BufferedChecksumIndexInput(contents);
    checked.seek(end - start);
    if ((int) checked.getChecksum() != expected) {
      throw new CorruptIndexException("the table of contents fails its checksum", file);
    }
    contents.seek(0);
    return contents;
  }

  /** Reads a field's number, which is stored plus one, or -1 at the end of the contents. */
  public static int readField(DataInput in) throws IOException {
    return (int) readNumber(in, Integer.MAX_VALUE, "the number of a field") - 1;
  }

  /** Reads a number that {@code writeVLong} wrote, which must be from 0 to {@code max}. */
  public static long readNumber(DataInput in, long max, String what) throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      byte b = in.readByte();
      value |= (b & 0x7FL) << shift;
      if (b >= 0) {
        if (value > max) {
          break;
        }
        return value;
      }
    }
    throw new CorruptIndexException(what + " is out of range: " + value, in);
  }
}
