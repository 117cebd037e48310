package dev.succinct.fid;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.util.PrimitiveIterator;
import java.util.zip.CRC32;

/**
 * The serial form of a {@link DynamicFid}; docs/format-sets.md has the grammar. It cuts the keys
 * into blocks of its own, so the bytes depend on the set and not on its history or on {@link
 * Layout}.
 */
final class SerialForm {
  private static final int MAGIC = 0x53464944; // "SFID"
  private static final int VERSION = 1;
  private static final int BLOCK_KEYS = 1024;

  /** Above the size of Elias-Fano in any universe, and no larger coding is ever chosen. */
  private static final int MAX_BYTES_PER_KEY = 5;

  private SerialForm() {}

  static void write(Fid set, Mode mode, DataOutput output) throws IOException {
    Sink out = new Sink(output);
    out.writeInt(MAGIC);
    out.writeByte(VERSION);
    out.writeByte(mode == Mode.FAST ? 0 : 1);
    out.writeNumber(set.universe());
    out.writeNumber(set.size());
    int[] keys = new int[Math.min(BLOCK_KEYS, set.size())];
    byte[] bytes = new byte[MAX_BYTES_PER_KEY * keys.length + Bits.PADDING];
    PrimitiveIterator.OfInt all = set.iterator();
    int start = 0;
    for (int left = set.size(); left > 0; left -= BLOCK_KEYS) {
      int n = Math.min(BLOCK_KEYS, left);
      for (int i = 0; i < n; i++) {
        keys[i] = all.nextInt() - start;
      }
      int span = keys[n - 1] + 1;
      Coding coding = Coding.smallest(mode, keys, n, span);
      int length = coding.blocks().encode(keys, n, span, bytes, 0);
      if (length == BlockCoding.FAILED) {
        coding = Coding.smallest(Mode.FAST, keys, n, span);
        length = coding.blocks().encode(keys, n, span, bytes, 0);
      }
      out.writeNumber(span - n);
      out.writeNumber(length << Coding.ID_BITS | coding.id());
      out.write(bytes, length);
      start += span;
    }
    output.writeInt((int) out.checksum.getValue());
  }

  static DynamicFid read(DataInput input) throws IOException {
    try {
      return read(new Source(input));
    } catch (EOFException e) {
      throw new CorruptFidException("the stored set is cut short", e);
    }
  }

  private static DynamicFid read(Source in) throws IOException {
    check(in.readInt() == MAGIC, "the bytes are not a stored set");
    int version = in.readByte();
    if (version != VERSION) {
      throw new CorruptFidException(
          "the stored set has format version " + version + ", but this code reads " + VERSION);
    }
    int mode = in.readByte();
    check(mode <= 1, "the stored set has an unknown mode");
    int universe = in.readNumber();
    int size = in.readNumber();
    check(size <= universe, "the stored set is larger than its universe");
    TreeBuilder builder =
        new TreeBuilder(Layout.of(mode == 0 ? Mode.FAST : Mode.COMPACT), universe);
    int[] keys = new int[Math.min(BLOCK_KEYS, size)];
    byte[] bytes = new byte[MAX_BYTES_PER_KEY * keys.length + Bits.PADDING];
    int start = 0;
    for (int left = size; left > 0; left -= BLOCK_KEYS) {
      int n = Math.min(BLOCK_KEYS, left);
      int absent = in.readNumber();
      check((long) start + absent + n <= universe, "a stored block ends beyond the universe");
      int header = in.readNumber();
      int length = header >>> Coding.ID_BITS;
      check(length <= MAX_BYTES_PER_KEY * n, "a stored block is too long");
      in.read(bytes, length);
      Coding coding = Coding.byId(header & (int) Bits.mask(Coding.ID_BITS));
      decode(coding.blocks(), bytes, length, n, absent + n, keys);
      for (int i = 0; i < n; i++) {
        builder.add(start + keys[i]);
      }
      start += absent + n;
    }
    int checksum = (int) in.checksum.getValue();
    check(in.readInt() == checksum, "the stored set fails its checksum");
    return builder.build();
  }

  /** A checksum can be forged, so no key is trusted. */
  private static void decode(
      BlockCoding coding, byte[] bytes, int length, int n, int span, int[] keys) {
    try {
      check(coding.length(bytes, 0, n, span) == length, "a stored block has the wrong length");
      coding.decode(bytes, 0, n, span, 0, keys);
    } catch (IndexOutOfBoundsException e) {
      throw new CorruptFidException("a stored block runs past its end", e);
    }
    boolean ascending = keys[0] >= 0;
    for (int i = 1; i < n; i++) {
      ascending &= keys[i] > keys[i - 1];
    }
    check(ascending && keys[n - 1] == span - 1, "a stored block holds impossible keys");
  }

  private static void check(boolean sound, String otherwise) {
    if (!sound) {
      throw new CorruptFidException(otherwise);
    }
  }

  /** Output that sums what it writes. */
  private static final class Sink {
    final CRC32 checksum = new CRC32();
    private final DataOutput out;

    Sink(DataOutput out) {
      this.out = out;
    }

    void writeByte(int b) throws IOException {
      out.writeByte(b);
      checksum.update(b);
    }

    void writeInt(int value) throws IOException {
      for (int shift = 24; shift >= 0; shift -= Byte.SIZE) {
        writeByte(value >>> shift);
      }
    }

    void writeNumber(int value) throws IOException {
      for (; value > 0x7F; value >>>= 7) {
        writeByte(value | 0x80);
      }
      writeByte(value);
    }

    void write(byte[] bytes, int length) throws IOException {
      out.write(bytes, 0, length);
      checksum.update(bytes, 0, length);
    }
  }

  /** Input that sums what it reads, and reads nothing ahead. */
  private static final class Source {
    final CRC32 checksum = new CRC32();
    private final DataInput in;

    Source(DataInput in) {
      this.in = in;
    }

    int readByte() throws IOException {
      int b = in.readUnsignedByte();
      checksum.update(b);
      return b;
    }

    int readInt() throws IOException {
      return readByte() << 24 | readByte() << 16 | readByte() << 8 | readByte();
    }

    int readNumber() throws IOException {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        int b = readByte();
        check(shift < 28 || b < 8, "a stored number is too large");
        value |= (b & 0x7F) << shift;
        if (b <= 0x7F) {
          return value;
        }
      }
    }

    void read(byte[] bytes, int length) throws IOException {
      in.readFully(bytes, 0, length);
      checksum.update(bytes, 0, length);
    }
  }
}
