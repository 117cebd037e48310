package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Sequence.RowShape;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Sequence} in any order. It keeps a window on packed numbers near the last one, and
 * unpacks only those that are asked for. No read leaves the sequence's bytes.
 */
public final class SequenceCursor {
  /** Numbers that are a cache line apart, on average, are not worth a window. */
  private static final int FAR_BITS = 512;

  /** How many numbers are read in place before it looks at how far they have come. */
  private static final int FAR_READS = 32;

  private final Sequence sequence;
  private final ReadAhead blocks;
  private final ReadAhead rows;
  private @Nullable CodedBlock coded;

  // The window: numbers [from, from + length), which start at a bit of the bytes.
  private long from;
  private long length;
  private byte[] bytes;
  private int bit;
  private int width;
  private long mask;
  private long base;
  private long slope;

  /** How far the line has risen at the start of the window, before its fraction is cut off. */
  private long rise;

  /** If positive, the sequence has one width and no slope, and the window is empty. */
  private int farReads;

  SequenceCursor(Sequence sequence) throws IOException {
    this.sequence = sequence;
    blocks = new ReadAhead(sequence.blocks());
    rows = sequence.kind() == Sequence.BLOCKS ? new ReadAhead(sequence.rows()) : blocks;
    bytes = blocks.bytes;
  }

  private static long mask(int bits) {
    return bits == 0 ? 0 : -1L >>> -bits;
  }

  /** The number at an index. One outside the sequence is damage, since it came from the file. */
  public long get(long index) throws IOException {
    long k = index - from;
    if (k < 0 || k >= length) {
      return farReads > 0 ? getInPlace(index) : moveAndGet(index);
    }
    long number = base + (Bits.window(bytes, bit + (int) k * width) & mask);
    return slope == 0 ? number : number + ((rise + slope * k) >> Sequence.SLOPE_SHIFT);
  }

  private long getInPlace(long index) throws IOException {
    if (index < 0 || index >= sequence.size()) {
      return moveAndGet(index);
    }
    farReads--;
    long at = index * width;
    return base + ((blocks.peek(at >>> 3) >>> (at & 7)) & mask);
  }

  /**
   * Moves the window to start at an index. It is one piece on purpose: HotSpot inlines no method of
   * this size, and so {@link #get} stays small enough to be inlined into Lucene's loops.
   */
  private long moveAndGet(long index) throws IOException {
    CodedBlock decoded = coded;
    if (decoded != null && decoded.holds(index)) {
      return decoded.get(index);
    }
    if (index < 0 || index >= sequence.size()) {
      throw corrupt("there is no number " + index + " among " + sequence.size());
    }
    long step = length > 0 ? index - (from + length) : (index - from) / FAR_READS;
    length = 0;
    int kind = sequence.kind();
    long k = index;
    long count = sequence.size() - index;
    long offset = 0;
    base = sequence.base();
    slope = sequence.slope();
    if (kind != Sequence.BLOCKS && slope == 0 && Math.abs(step) * kind > FAR_BITS) {
      from = index;
      width = kind;
      mask = mask(kind);
      farReads = FAR_READS;
      return getInPlace(index);
    }
    if (kind == Sequence.BLOCKS) {
      RowShape shape = sequence.shape();
      long row = (index >>> Longs.BLOCK_SHIFT) * shape.bytes();
      rows.require(row, shape.bytes());
      int at = (int) (row - rows.start);
      long head = field(at, shape.head());
      base += field(at + shape.head(), shape.base());
      slope = BitUtil.zigZagDecode(field(at + shape.head() + shape.base(), shape.slope()));
      kind = (int) (head & mask(Sequence.KIND_BITS));
      offset = head >>> Sequence.KIND_BITS;
      k = index & (Longs.BLOCK - 1);
      count = Math.min(count, Longs.BLOCK - k);
      if (kind >= Sequence.CODED) {
        // A search probes the first numbers of blocks, and those need no decoding.
        return k == 0 ? base : decode(index, (int) (k + count), kind, offset).get(index);
      }
    }
    long first = offset + ((k * kind) >>> 3);
    int bitInFirst = (int) (k * kind) & 7;
    bit = 0;
    if (kind > 0) {
      blocks.require(first, Bits.bytes(bitInFirst + kind));
      bytes = blocks.bytes;
      bit = (int) (first - blocks.start) * Byte.SIZE + bitInFirst;
      int bits = (int) (blocks.end - blocks.start) * Byte.SIZE - bit;
      count = count * kind <= bits ? count : bits / kind;
    }
    from = index;
    length = count;
    width = kind;
    mask = mask(kind);
    rise = slope * k;
    return base + (Bits.window(bytes, bit) & mask) + (rise >> Sequence.SLOPE_SHIFT);
  }

  private long field(int at, int byteCount) {
    return Bits.word(rows.bytes, at) & mask(Byte.SIZE * byteCount);
  }

  /** Decodes the block of an index, whose base and span are in {@link #base} and {@link #slope}. */
  private CodedBlock decode(long index, int size, int kind, long offset) throws IOException {
    RowShape shape = sequence.shape();
    long block = index >>> Longs.BLOCK_SHIFT;
    long end = sequence.blocks().length();
    if (block + 1 < Sequence.blockCount(sequence.size())) {
      long row = (block + 1) * shape.bytes();
      rows.require(row, shape.bytes());
      end = field((int) (row - rows.start), shape.head()) >>> Sequence.KIND_BITS;
    }
    if (end < offset || end - offset > Sequence.MAX_CODED_BYTES) {
      throw corrupt("a coded block has " + (end - offset) + " bytes");
    }
    blocks.require(offset, (int) (end - offset));
    CodedBlock decoded = coded == null ? new CodedBlock(sequence.blocks()) : coded;
    coded = decoded;
    decoded.decode(blocks.bytes, (int) (offset - blocks.start), block, size, kind, base, slope);
    return decoded;
  }

  /** In numbers that rise, the first index from {@code low} with {@code target} or more. */
  public long search(long low, long target) throws IOException {
    long size = sequence.size();
    // Gallops, since most targets are near. Beyond a block it probes only the starts of blocks.
    long high = low;
    for (long step = 1; high < size && get(high) < target; step *= 2) {
      low = high + 1;
      high = step < Longs.BLOCK ? high + step : (high + step) & -Longs.BLOCK;
    }
    high = Math.min(high, size);
    while (low < high) {
      long middle = (low + high) >>> 1;
      middle = (middle & -Longs.BLOCK) >= low ? middle & -Longs.BLOCK : middle;
      if (get(middle) < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The exception for a number that cannot be right. */
  public CorruptIndexException corrupt(String what) {
    return sequence.blocks().corrupt(what);
  }
}
