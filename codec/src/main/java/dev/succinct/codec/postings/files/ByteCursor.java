package dev.succinct.codec.postings.files;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/** Reads bytes and variable-length numbers in place, and never past the end it was given. */
public final class ByteCursor {
  private final FileWindow file;
  private final RandomAccessInput in;
  private long at;
  private long end;

  /** The bytes {@code [at, loaded)} of the range, if there are any, the first one lowest. */
  private long word;

  private long loaded;

  /** A cursor that has nothing to read yet. */
  public ByteCursor(FileWindow file) throws IOException {
    this.file = file;
    in = file.stream();
  }

  /** Goes to the start of the range {@code [from, to)} of the file. */
  public void moveTo(long from, long to) throws CorruptIndexException {
    file.checkRange(from, to - from);
    at = from;
    end = to;
    loaded = from;
  }

  /** The place of the next byte. */
  public long position() {
    return at;
  }

  /** Passes over {@code length} bytes, and returns where they start. */
  public long skip(long length) throws CorruptIndexException {
    if (length < 0 || length > end - at) {
      throw file.corrupt(length + " bytes at " + at + " are outside their stream");
    }
    at += length;
    loaded = at;
    return at - length;
  }

  /** The next byte, from 0 to 255. */
  public int readByte() throws IOException {
    if (at == loaded) {
      load();
    }
    int next = (int) word & 0xFF;
    word >>>= Byte.SIZE;
    at++;
    return next;
  }

  private void load() throws IOException {
    if (at == end) {
      throw file.corrupt("the byte at " + at + " is outside its stream");
    }
    word = in.readLong(at);
    loaded = Math.min(end, at + Long.BYTES);
  }

  /** A number that {@code writeVInt} or {@code writeVLong} wrote. Damage can make it negative. */
  public long readVLong() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int b = readByte();
      value |= (b & 0x7FL) << shift;
      if (b < 0x80) {
        return value;
      }
    }
    throw file.corrupt("a number does not end");
  }

  /** A number that {@code writeZLong} wrote. */
  public long readZLong() throws IOException {
    return BitUtil.zigZagDecode(readVLong());
  }
}
