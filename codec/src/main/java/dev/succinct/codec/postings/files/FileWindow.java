package dev.succinct.codec.postings.files;

import dev.succinct.compat.Prefetch;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * One thread's access to a file: it copies a record at a time into a reused array, or gives inputs
 * for reading in place. Every pointer and length that comes from the index is checked here, so
 * damage can neither read outside the file nor allocate much.
 */
public final class FileWindow {
  /** How far the read of a short list may run past its end. */
  private static final int NEARBY = 1024;

  private final IndexInput shared;
  private final long end;
  private @Nullable IndexInput clone;

  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** Reads through clones of {@code shared}, which it makes when it first needs them. */
  public FileWindow(IndexInput shared) {
    this.shared = shared;
    end = shared.length() - CodecUtil.footerLength();
  }

  /** The last record read, followed by {@link Bits#PADDING}. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where the data ends. The footer follows, so a word can be read at any place up to here. */
  public long end() {
    return end;
  }

  /**
   * An input for reading one stream in place. A buffered file gives each stream a buffer of its
   * own, since reads that swing between streams would refill a shared one every time.
   */
  public RandomAccessInput stream() throws IOException {
    IndexInput in = input();
    RandomAccessInput random =
        in instanceof RandomAccessInput direct ? direct : in.randomAccessSlice(0, in.length());
    return random instanceof BufferedIndexInput buffered
        ? new BufferedStream(buffered.clone())
        : random;
  }

  /** Announces a read at {@code start}, unless the last read has probably brought it in. */
  public void prefetch(long start) throws IOException {
    IndexInput in = input();
    // A merge or a prefix query goes from list to list, and has read up to here or a little past.
    long behind = in.getFilePointer() - start;
    if (behind < 0 || behind > NEARBY) {
      checkRange(start, 0);
      Prefetch.range(in, start, 1);
    }
  }

  private IndexInput input() {
    IndexInput in = clone;
    if (in == null) {
      in = shared.clone();
      clone = in;
    }
    return in;
  }

  /** Fails unless the data of the file includes that range. */
  public void checkRange(long start, long length) throws CorruptIndexException {
    if (start < 0 || length < 0 || length > end - start) {
      throw corrupt(length + " bytes at " + start + " are outside the file");
    }
  }

  /** The input at {@code start}. The footer keeps a number or two from there inside the file. */
  public IndexInput at(long start) throws IOException {
    checkRange(start, 0);
    IndexInput in = input();
    in.seek(start);
    return in;
  }

  /** Reads a length that {@code writeVInt} or {@code writeVLong} wrote, at the input's place. */
  public long readLength() throws IOException {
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

  /** Copies a record to {@link #bytes()}. */
  public void load(long start, long length) throws IOException {
    checkRange(start, length);
    if (length > ListFormat.MAX_RECORD_BYTES) {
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
  public void loadAtMost(long start, int length) throws IOException {
    load(start, Math.min(length, end - start));
  }

  /** An exception that names the file. */
  public CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(what, shared);
  }

  /** For a decoder that ran off its record or found it invalid. */
  public CorruptIndexException corrupt(String what, RuntimeException cause) {
    return new CorruptIndexException(what, shared, cause);
  }
}
