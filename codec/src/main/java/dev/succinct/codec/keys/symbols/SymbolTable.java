package dev.succinct.codec.keys.symbols;

import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * The symbols, by code. A symbol is a long: its bytes from the lowest up, and their number in the
 * top byte. So a decoder stores the whole long, and moves on by that number.
 */
public final class SymbolTable {
  /** The most bytes in a symbol. */
  public static final int MAX_LENGTH = 7;

  /** The widest code. */
  public static final int MAX_CODE_BITS = 12;

  /** The table in which each byte is its own code. It is not stored. */
  public static final SymbolTable PLAIN = plain();

  private static final int LENGTH_SHIFT = 56;

  private final long[] symbols;
  private final int size;

  private SymbolTable(long[] symbols, int size) {
    this.symbols = symbols;
    this.size = size;
  }

  private static SymbolTable plain() {
    long[] bytes = new long[1 << Byte.SIZE];
    Arrays.setAll(bytes, b -> symbol(b, 1));
    return new SymbolTable(bytes, bytes.length);
  }

  /** A table of the first {@code size} symbols, sorted so that neighbours share their prefixes. */
  static SymbolTable of(long[] chosen, int size) {
    long[] symbols = new long[1 << codeBits(size)];
    for (int i = 0; i < size; i++) {
      symbols[i] = Long.reverseBytes(chosen[i]) ^ Long.MIN_VALUE;
    }
    Arrays.sort(symbols, 0, size);
    for (int i = 0; i < size; i++) {
      symbols[i] = Long.reverseBytes(symbols[i] ^ Long.MIN_VALUE);
    }
    return new SymbolTable(symbols, size);
  }

  /** The symbol of the low {@code length} bytes of {@code bytes}. */
  static long symbol(long bytes, int length) {
    return (bytes & Bits.mask(length * Byte.SIZE)) | ((long) length << LENGTH_SHIFT);
  }

  /** The number of bytes of a symbol. */
  public static int length(long symbol) {
    return (int) (symbol >>> LENGTH_SHIFT);
  }

  private static int codeBits(int size) {
    return Bits.width(Math.max(1, size - 1));
  }

  /** The width of a code. */
  public int codeBits() {
    return codeBits(size);
  }

  /** The number of symbols. */
  public int size() {
    return size;
  }

  /** The symbol of every code of {@link #codeBits}, empty for an unused one. Not a copy. */
  public long[] symbols() {
    return symbols;
  }

  /** How many bytes the symbol at {@code code} takes from the one before it. */
  private int shared(int code) {
    if (code == 0) {
      return 0;
    }
    int same = Long.numberOfTrailingZeros(symbols[code - 1] ^ symbols[code]) / Byte.SIZE;
    return Math.min(same, Math.min(length(symbols[code - 1]), length(symbols[code])));
  }

  /** The bytes that {@link #write} writes. */
  int storedBytes() {
    int bytes = 0;
    for (int code = 0; code < size; code++) {
      bytes += 1 + length(symbols[code]) - shared(code);
    }
    return bytes;
  }

  /** Writes the symbols, but not their number. */
  public void write(DataOutput out) throws IOException {
    for (int code = 0; code < size; code++) {
      int shared = shared(code);
      int length = length(symbols[code]);
      out.writeByte((byte) (shared << 4 | length));
      for (int i = shared; i < length; i++) {
        out.writeByte((byte) (symbols[code] >>> (i * Byte.SIZE)));
      }
    }
  }

  /** Reads {@code size} symbols, at most as many as there are codes of {@link #MAX_CODE_BITS}. */
  public static SymbolTable read(DataInput in, int size) throws IOException {
    long[] symbols = new long[1 << codeBits(size)];
    long bytes = 0;
    for (int code = 0; code < size; code++) {
      int lengths = in.readByte() & 0xFF;
      int shared = lengths >>> 4;
      int length = lengths & 15;
      if (length > MAX_LENGTH || shared >= length) {
        throw new CorruptIndexException(
            "a symbol shares " + shared + " of " + length + " bytes", in);
      }
      bytes &= Bits.mask(shared * Byte.SIZE);
      for (int i = shared; i < length; i++) {
        bytes |= (in.readByte() & 0xFFL) << (i * Byte.SIZE);
      }
      symbols[code] = symbol(bytes, length);
    }
    return new SymbolTable(symbols, size);
  }
}
