package dev.succinct.update.companion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The whole set of one doc, as a companion stores it. The bytes are in docs/format-updates.md.
 *
 * @param revision of a doc's values in several companions, the highest revision is the current one
 * @param terms strictly ascending
 * @param stored the same values as the doc's stored fields show them, or null if the writer took
 *     the field for unstored. Lucene does not record which fields are stored, so readers and merges
 *     learn it here.
 */
public record OverlayValue(long revision, List<BytesRef> terms, @Nullable StoredCopy stored) {
  /** The most values that an update may leave in one field of one doc. */
  public static final int MAX_VALUES = 10_000;

  /** The most bytes that those values may have together. */
  public static final int MAX_BYTES = 1 << 20;

  private static final byte UNSTORED_VERSION = 1;
  private static final byte STORED_VERSION = 2;
  private static final long MAX_REVISION = 1L << 62;
  private static final int MAX_VLONG_BYTES = 9;

  /** The values of a field that is not stored. */
  public OverlayValue(long revision, List<BytesRef> terms) {
    this(revision, terms, null);
  }

  /** The values of a stored field, which its stored copy determines. */
  public static OverlayValue ofStored(long revision, StoredCopy stored) {
    return new OverlayValue(revision, List.copyOf(new TreeSet<>(stored.values())), stored);
  }

  /** The values as a user sees them: in stored order if they are stored, or else ascending. */
  public List<BytesRef> inOrder() {
    return stored == null ? terms : stored.values();
  }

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
    int most = 2 + 3 * MAX_VLONG_BYTES + (stored == null ? 0 : 2 * stored.values().size());
    for (BytesRef term : terms) {
      most += 3 + term.length;
    }
    byte[] bytes = new byte[most];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    try {
      out.writeByte(stored == null ? UNSTORED_VERSION : STORED_VERSION);
      out.writeVLong(revision);
      out.writeVLong(terms.size());
      for (BytesRef term : terms) {
        out.writeVLong(term.length);
        out.writeBytes(term.bytes, term.offset, term.length);
      }
      if (stored != null) {
        out.writeVLong(stored.binary() ? 1 : 0);
        out.writeVLong(stored.values().size());
        for (BytesRef value : stored.values()) {
          out.writeVLong(Collections.binarySearch(terms, value));
        }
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
    if (version > STORED_VERSION) {
      throw new IndexFormatTooNewException(resource, version, UNSTORED_VERSION, STORED_VERSION);
    }
    if (version < UNSTORED_VERSION) {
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
    StoredCopy stored = version == STORED_VERSION ? readStored(in, terms, resource) : null;
    if (!in.eof()) {
      throw new CorruptIndexException("keyword update has bytes after its last value", resource);
    }
    return new OverlayValue(revision, terms, stored);
  }

  private static StoredCopy readStored(ByteArrayDataInput in, List<BytesRef> terms, String resource)
      throws CorruptIndexException {
    boolean binary = read(in, 1, "stored type", resource) == 1;
    int count = (int) read(in, Math.min(MAX_VALUES, in.length()), "stored count", resource);
    List<BytesRef> values = new ArrayList<>(count);
    BitSet used = new BitSet(terms.size());
    for (int i = 0; i < count; i++) {
      int index = (int) read(in, terms.size() - 1, "stored value", resource);
      used.set(index);
      values.add(terms.get(index));
    }
    if (used.cardinality() < terms.size()) {
      throw new CorruptIndexException("keyword update does not store all its values", resource);
    }
    return new StoredCopy(binary, values);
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
