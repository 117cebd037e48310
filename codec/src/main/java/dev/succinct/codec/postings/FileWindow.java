package dev.succinct.codec.postings;

import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Copies one record of a file at a time into a reused array. Every pointer and length that comes
 * from the index is checked here, so damage can neither read outside the file nor allocate much.
 */
final class FileWindow {
  private final IndexInput shared;
  private final long end;
  private @Nullable IndexInput clone;

  /** The last record read, followed by {@link Bits#PADDING}. */
  byte[] bytes = BytesRef.EMPTY_BYTES;

  FileWindow(IndexInput shared) {
    this.shared = shared;
    end = shared.length() - CodecUtil.footerLength();
  }

  /** Our own input, which is cloned on first use. */
  IndexInput input() {
    IndexInput in = clone;
    if (in == null) {
      in = shared.clone();
      clone = in;
    }
    return in;
  }

  /** Fails unless the data of the file includes that range. */
  void checkRange(long start, long length) throws CorruptIndexException {
    if (start < 0 || length < 0 || length > end - start) {
      throw corrupt(length + " bytes at " + start + " are outside the file");
    }
  }

  /** The input at {@code start}. The footer keeps a number or two from there inside the file. */
  IndexInput at(long start) throws IOException {
    checkRange(start, 0);
    IndexInput in = input();
    in.seek(start);
    return in;
  }

  /** Reads a length that {@code writeVInt} or {@code writeVLong} wrote, at the input's place. */
  long readLength() throws IOException {
    IndexInput in = input();
    long length = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      byte b = in.readByte();
      length |= (b & 0x7FL) << shift;
      if (b >= 0) {
        return length;
      }
    }
    throw corrupt("a length does not end");
  }

  void load(long start, long length) throws IOException {
    checkRange(start, length);
    if (length > Layout.MAX_RECORD_BYTES) {
      throw corrupt("a record of " + length + " bytes is too long");
    }
    if (bytes.length < length + Bits.PADDING) {
      bytes = new byte[ArrayUtil.oversize((int) length + Bits.PADDING, Byte.BYTES)];
    }
    IndexInput in = input();
    in.seek(start);
    in.readBytes(bytes, 0, (int) length);
  }

  /** Loads a record whose length is not stored, with whatever follows it. */
  void loadAtMost(long start, int length) throws IOException {
    load(start, Math.min(length, end - start));
  }

  CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(what, shared);
  }

  /** For a decoder that ran off its record or found it invalid. */
  CorruptIndexException corrupt(String what, RuntimeException cause) {
    return new CorruptIndexException(what, shared, cause);
  }
}
