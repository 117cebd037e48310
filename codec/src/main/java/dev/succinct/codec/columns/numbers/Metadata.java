package dev.succinct.codec.columns.numbers;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/** Reads the metadata file, and checks each number against what it may be. */
public final class Metadata {
  /** The most numbers in a sequence, keys in a set, or bytes in a region. */
  public static final long MAX_COUNT = (1L << 40) - 1;

  private final DataInput in;
  private final IndexInput data;

  /** Reads {@code in}, which describes {@code data}. */
  public Metadata(DataInput in, IndexInput data) {
    this.in = in;
    this.data = data;
  }

  /** The data file, which all threads share and so only slice. */
  public IndexInput data() {
    return data;
  }

  /** Reads a VLong from {@code min} to {@code max}. */
  public long readLong(String what, long min, long max) throws IOException {
    long value = readVariable();
    if (value < min || value > max) {
      throw corrupt(what + " is " + value + ", not from " + min + " to " + max);
    }
    return value;
  }

  /** Reads a VLong from {@code min} to {@code max}. */
  public int readInt(String what, int min, int max) throws IOException {
    return (int) readLong(what, min, max);
  }

  /** Reads a ZLong, which may have any value. */
  public long readZLong() throws IOException {
    return BitUtil.zigZagDecode(readVariable());
  }

  /** Lucene's own readers fail on too many bytes without calling it damage, or do not fail. */
  private long readVariable() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.readByte();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw corrupt("a number has more than 64 bits");
  }

  /** Reads where a region of that length starts. An empty region has no start in the file. */
  public Region readRegion(long length) throws IOException {
    // A start has a fixed width, so that sizes do not depend on the order of the fields.
    long start = length == 0 ? 0 : in.readLong();
    if (start < 0 || start > data.length() - CodecUtil.footerLength() - length) {
      throw corrupt(length + " bytes at " + start + " are not all in " + data);
    }
    return new Region(data, start, length);
  }

  /** The exception for metadata that makes no sense. */
  public CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(what, in);
  }

  /** Bytes of the data file. */
  public record Region(IndexInput data, long start, long length) {
    /** An input for one thread, in which a long can be read at any byte up to the length. */
    public RandomAccessInput open() throws IOException {
      // The file's footer is longer than that.
      return data.randomAccessSlice(start, length + Long.BYTES);
    }

    /** An input for one thread that copies bytes. */
    public IndexInput openStream() throws IOException {
      return data.slice("column", start, length);
    }

    /** The exception for damage in these bytes. */
    public CorruptIndexException corrupt(String what) {
      return new CorruptIndexException(what + ", in the " + length + " bytes at " + start, data);
    }
  }
}
