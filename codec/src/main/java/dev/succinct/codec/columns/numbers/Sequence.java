package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Metadata.Region;
import java.io.IOException;

/**
 * A sequence of longs in the data file. Number {@code k} of a block is {@code base + (slope * k >>
 * 7)} plus a packed rest, with arithmetic that wraps. A flat sequence is a single block, described
 * here. In any other, each block of {@link Longs#BLOCK} has a row in a directory.
 *
 * @param base of a flat sequence; in any other, what is added to the base in each row
 * @param slope of a flat sequence
 * @param kind the width of a flat sequence, or {@link #BLOCKS}
 * @param rows the directory, which a flat sequence leaves empty
 */
public record Sequence(
    long size, int kind, long base, long slope, Region blocks, RowShape shape, Region rows) {
  /** A slope has this many bits after the point. */
  static final int SLOPE_SHIFT = 7;

  /** One read of a long holds a number this wide, wherever in a byte it starts. */
  static final int MAX_UNALIGNED_WIDTH = 57;

  /** The kind of a sequence that has a directory. */
  static final int BLOCKS = 65;

  /** A block of this kind plus the id of a coding is a set in that coding. */
  static final int CODED = 65;

  /** The low bits of a row's head, which hold the kind of the block. */
  static final int KIND_BITS = 7;

  /** The greatest distance from the first to the last key of a coded block. */
  static final int MAX_CODED_SPAN = 1 << 30;

  /** A coded block is smaller than the same keys packed. */
  static final int MAX_CODED_BYTES = Longs.BLOCK * Integer.BYTES;

  private static final RowShape NO_ROWS = new RowShape(0, 0, 0);

  /** How many bytes each of the three fields of a row has. */
  record RowShape(int head, int base, int slope) {
    int bytes() {
      return head + base + slope;
    }
  }

  /** Reads the description of a sequence of {@code size} numbers. */
  public static Sequence read(Metadata meta, long size) throws IOException {
    int kind = meta.readInt("the kind of a sequence", 0, BLOCKS);
    long base = meta.readZLong();
    if (kind != BLOCKS) {
      if (!isWidth(kind)) {
        throw meta.corrupt("no numbers have " + kind + " bits");
      }
      long slope = meta.readZLong();
      Region packed = meta.readRegion(packedBytes(size, kind));
      return new Sequence(size, kind, base, slope, packed, NO_ROWS, meta.readRegion(0));
    }
    RowShape shape =
        new RowShape(
            meta.readInt("the bytes of a head", 1, Long.BYTES),
            meta.readInt("the bytes of a base", 0, Long.BYTES),
            meta.readInt("the bytes of a slope", 0, Long.BYTES));
    Region blocks = meta.readRegion(meta.readLong("a length", 0, meta.data().length()));
    Region rows = meta.readRegion(blockCount(size) * shape.bytes());
    return new Sequence(size, kind, base, 0, blocks, shape, rows);
  }

  /** The numbers from {@code first} on, which need no bytes. */
  public static Sequence counting(Metadata meta, long first, long size) throws IOException {
    Region none = meta.readRegion(0);
    return new Sequence(size, 0, first, 1 << SLOPE_SHIFT, none, NO_ROWS, none);
  }

  /** A reader for one thread. */
  public SequenceCursor open() throws IOException {
    return new SequenceCursor(this);
  }

  static boolean isWidth(int kind) {
    return kind <= MAX_UNALIGNED_WIDTH || kind == Long.SIZE;
  }

  static long blockCount(long size) {
    return (size + Longs.BLOCK - 1) >>> Longs.BLOCK_SHIFT;
  }

  static long packedBytes(long size, int width) {
    return (size * width + 7) >>> 3;
  }
}
