package dev.succinct.update.companion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The whole set of one doc, as a companion stores it.
 *
 * <pre>
 *   version:byte  revision:vlong  count:vlong  (length:vlong  bytes){count}
 * </pre>
 *
 * @param revision of a doc's values in several companions, the highest revision is the current one
 * @param terms strictly ascending
 */
public record OverlayValue(long revision, List<BytesRef> terms) {
  /** The most values that an update may leave in one field of one doc. */
  public static final int MAX_VALUES = 10_000;

  /** The most bytes that those values may have together. */
  public static final int MAX_BYTES = 1 << 20;

  private static final byte VERSION = 1;
  private static final long MAX_REVISION = 1L << 62;
  private static final int MAX_VLONG_BYTES = 9;

  /** Throws {@link IllegalArgumentException} unless a doc may have {@code terms}. */
  public static void checkLimits(String field, Collection<BytesRef> terms) {
    checkLimit(field, "the number of values", terms.size(), MAX_VALUES);
    long bytes = 0;
    for (BytesRef term : terms) {
      checkLimit(field, "the length in bytes of a value", term.length, IndexWriter.MAX_TERM_LENGTH);
      bytes += term.length;
    }
    checkLimit(field, "the length in bytes of all values", bytes, MAX_BYTES);
  }

  private static void checkLimit(String field, String what, long actual, int limit) {
    if (actual > limit) {
      throw new IllegalArgumentException(
          "field \"" + field + "\": " + what + " is " + actual + ", and the limit is " + limit);
    }
  }

  /** The stored form. */
  public byte[] encode() {
    int most = 1 + 2 * MAX_VLONG_BYTES;
    for (BytesRef term : terms) {
      most += 3 + term.length;
    }
    byte[] bytes = new byte[most];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    try {
      out.writeByte(VERSION);
      out.writeVLong(revision);
      out.writeVLong(terms.size());
      for (BytesRef term : terms) {
        out.writeVLong(term.length);
        out.writeBytes(term.bytes, term.offset, term.length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.copyOf(bytes, out.getPosition());
  }

  /** Reads and checks a stored value. The terms point into {@code bytes}. */
  public static OverlayValue decode(byte[] bytes, String resource) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    int version = (int) read(in, Byte.MAX_VALUE, "version", resource);
    if (version > VERSION) {
      throw new IndexFormatTooNewException(resource, version, VERSION, VERSION);
    }
    if (version < VERSION) {
      throw new CorruptIndexException("keyword update has a bad version", resource);
    }
    long revision = read(in, MAX_REVISION, "revision", resource);
    int count = (int) read(in, Math.min(MAX_VALUES, bytes.length), "count", resource);
    List<BytesRef> terms = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int length = (int) read(in, IndexWriter.MAX_TERM_LENGTH, "length", resource);
      if (length > bytes.length - in.getPosition()) {
        throw new CorruptIndexException("keyword update ends inside a value", resource);
      }
      BytesRef term = new BytesRef(bytes, in.getPosition(), length);
      if (i > 0 && terms.get(i - 1).compareTo(term) >= 0) {
        throw new CorruptIndexException("keyword update has values out of order", resource);
      }
      terms.add(term);
      in.skipBytes(length);
    }
    if (!in.eof()) {
      throw new CorruptIndexException("keyword update has bytes after its last value", resource);
    }
    return new OverlayValue(revision, terms);
  }

  private static long read(ByteArrayDataInput in, long max, String what, String resource)
      throws CorruptIndexException {
    long value = 0;
    for (int i = 0; i < MAX_VLONG_BYTES && !in.eof(); i++) {
      byte b = in.readByte();
      value |= (b & 0x7FL) << (7 * i);
      if (b >= 0) {
        if (value > max || (b == 0 && i > 0)) {
          break;
        }
        return value;
      }
    }
    throw new CorruptIndexException("keyword update has a bad " + what, resource);
  }

  /** The revision of bytes that {@link #decode} has accepted. */
  public static long revisionOf(byte[] bytes) {
    return new ByteArrayDataInput(bytes, 1, bytes.length - 1).readVLong();
  }
}
