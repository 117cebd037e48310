package dev.succinct.codec.columns.numbers;

import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/** Finds the smallest form of one block of a {@link Sequence} at a time, and writes it. */
final class BlockFit {
  private final Mode mode;
  private final int[] keys = new int[Longs.BLOCK];
  private byte[] coded = BytesRef.EMPTY_BYTES;

  // The fields of the block's row. A coded block keeps its span where others have their slope.
  int kind;
  long base;
  long slope;

  int bytes;
  long min;
  long max;

  BlockFit(Mode mode) {
    this.mode = mode;
  }

  /** The least width that is stored and holds the unsigned {@code range}. */
  static int width(long range) {
    int width = Bits.width(range);
    return Sequence.isWidth(width) ? width : Long.SIZE;
  }

  void fit(long[] block, int n) {
    long least = block[0];
    long most = least;
    for (int i = 1; i < n; i++) {
      least = Math.min(least, block[i]);
      most = Math.max(most, block[i]);
    }
    min = least;
    max = most;
    kind = width(most - least);
    base = least;
    slope = 0;
    // A line helps only where the ends are far apart, for the range.
    if (n > 2 && Math.abs(block[n - 1] - block[0]) > (most - least) >>> 1) {
      fitLine(block, n);
    }
    bytes = (int) Sequence.packedBytes(n, kind);
    if (mode == Mode.COMPACT && bytes > 0) {
      fitSet(block, n);
    }
  }

  private void fitLine(long[] block, int n) {
    long rise = ((block[n - 1] - block[0]) << Sequence.SLOPE_SHIFT) / (n - 1);
    long least = block[0];
    long most = least;
    for (int i = 1; i < n; i++) {
      long rest = block[i] - ((rise * i) >> Sequence.SLOPE_SHIFT);
      least = Math.min(least, rest);
      most = Math.max(most, rest);
    }
    if (width(most - least) < kind) {
      kind = width(most - least);
      base = least;
      slope = rise;
    }
  }

  /** Tries numbers that rise as a set of all but the first, each less the first and 1. */
  private void fitSet(long[] block, int n) {
    long span = max - min;
    if (span < 0 || span > Sequence.MAX_CODED_SPAN) {
      return;
    }
    for (int i = 1; i < n; i++) {
      if (block[i] <= block[i - 1]) {
        return;
      }
      keys[i - 1] = (int) (block[i] - min - 1);
    }
    if (coded.length == 0) {
      coded = new byte[2 * Sequence.MAX_CODED_BYTES];
    }
    Coding coding = Coding.smallest(Mode.COMPACT, keys, n - 1, (int) span);
    int length = coding.blocks().encode(keys, n - 1, (int) span, coded, 0);
    if (length != BlockCoding.FAILED && length < bytes) {
      kind = Sequence.CODED + coding.id();
      base = min;
      slope = span;
      bytes = length;
    }
  }

  /** Writes the block that was last fitted. */
  void write(long[] block, int n, DataOutput out) throws IOException {
    if (kind >= Sequence.CODED) {
      out.writeBytes(coded, bytes);
    } else {
      pack(block, n, kind, base, slope, out);
    }
  }

  /** Writes what each number has over the line, at that width, and fills up the last byte. */
  static void pack(long[] block, int n, int width, long base, long slope, DataOutput out)
      throws IOException {
    long pending = 0;
    int bits = 0;
    for (int i = 0; i < n && width > 0; i++) {
      long rest = block[i] - base - ((slope * i) >> Sequence.SLOPE_SHIFT);
      pending |= rest << bits;
      bits += width;
      if (bits >= Long.SIZE) {
        out.writeLong(pending);
        bits -= Long.SIZE;
        pending = bits == 0 ? 0 : rest >>> (width - bits);
      }
    }
    writeLow(pending, Bits.bytes(bits), out);
  }

  /** Writes the low bytes of a number, the lowest first. */
  static void writeLow(long value, int bytes, DataOutput out) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.writeByte((byte) (value >>> (Byte.SIZE * i)));
    }
  }
}
