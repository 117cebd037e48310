package dev.succinct.codec.columns.numbers;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Sequence} in any order. It remembers the row of its block, so a number near the
 * last one is a single read. A row is checked as it is loaded, and no read leaves the file.
 */
public final class SequenceCursor {
  private final Sequence sequence;
  private final RandomAccessInput blocks;

  // An input of its own, so that a directory that buffers keeps a buffer for each.
  private final RandomAccessInput rows;

  // The packed block that was last used: numbers [from, from + length) of the sequence.
  private long from;
  private long length;
  private long start;
  private int width;
  private long mask;
  private long base;
  private long slope;

  private @Nullable CodedBlock coded;

  SequenceCursor(Sequence sequence) throws IOException {
    this.sequence = sequence;
    blocks = sequence.blocks().open();
    if (sequence.kind() == Sequence.BLOCKS) {
      rows = sequence.rows().open();
    } else {
      rows = blocks;
      length = sequence.size();
      width = sequence.kind();
      mask = mask(width);
      base = sequence.base();
      slope = sequence.slope();
    }
  }

  private static long mask(int bits) {
    return bits == 0 ? 0 : -1L >>> -bits;
  }

  /** The number at an index. One outside the sequence is damage, since it came from the file. */
  public long get(long index) throws IOException {
    long k = index - from;
    return k >= 0 && k < length ? unpack(k) : getFromAnotherBlock(index);
  }

  private long unpack(long k) throws IOException {
    long bit = k * width;
    long rest = (blocks.readLong(start + (bit >>> 3)) >>> (bit & 7)) & mask;
    return base + ((slope * k) >> Sequence.SLOPE_SHIFT) + rest;
  }

  private long getFromAnotherBlock(long index) throws IOException {
    CodedBlock decoded = coded;
    if (decoded != null && decoded.holds(index)) {
      return decoded.get(index);
    }
    if (index < 0 || index >= sequence.size()) {
      throw corrupt("there is no number " + index + " among " + sequence.size());
    }
    Sequence.RowShape shape = sequence.shape();
    long first = index & -Longs.BLOCK;
    int size = (int) Math.min(Longs.BLOCK, sequence.size() - first);
    long row = (index >>> Longs.BLOCK_SHIFT) * shape.bytes();
    long word = rows.readLong(row);
    long head = word & mask(Byte.SIZE * shape.head());
    long blockBase = sequence.base() + field(row, word, shape.head(), shape.base());
    long blockSlope =
        BitUtil.zigZagDecode(field(row, word, shape.head() + shape.base(), shape.slope()));
    int kind = (int) (head & mask(Sequence.KIND_BITS));
    long offset = head >>> Sequence.KIND_BITS;
    if (kind >= Sequence.CODED) {
      // A search probes the first numbers of blocks, and those need no decoding.
      return index == first
          ? blockBase
          : decode(index >>> Longs.BLOCK_SHIFT, size, head, blockBase, blockSlope).get(index);
    }
    if (offset + Sequence.packedBytes(size, kind) > sequence.blocks().length()) {
      throw corrupt("a block ends outside its sequence");
    }
    from = first;
    length = size;
    start = offset;
    width = kind;
    mask = mask(kind);
    base = blockBase;
    slope = blockSlope;
    return unpack(index - first);
  }

  /** A field of the row that starts with {@code word}. Most rows fit in that word. */
  private long field(long row, long word, int at, int bytes) throws IOException {
    long bits = at + bytes <= Long.BYTES ? word >>> (Byte.SIZE * at) : rows.readLong(row + at);
    return bits & mask(Byte.SIZE * bytes);
  }

  private CodedBlock decode(long block, int size, long head, long blockBase, long span)
      throws IOException {
    Sequence.RowShape shape = sequence.shape();
    long offset = head >>> Sequence.KIND_BITS;
    long end = sequence.blocks().length();
    if (block + 1 < Sequence.blockCount(sequence.size())) {
      long next = rows.readLong((block + 1) * shape.bytes()) & mask(Byte.SIZE * shape.head());
      end = Math.min(end, next >>> Sequence.KIND_BITS);
    }
    if (end < offset || end - offset > Sequence.MAX_CODED_BYTES) {
      throw corrupt("a coded block has " + (end - offset) + " bytes");
    }
    CodedBlock decoded = coded == null ? new CodedBlock() : coded;
    coded = decoded;
    decoded.load(blocks, offset, (int) (end - offset));
    int coding = (int) (head & mask(Sequence.KIND_BITS)) - Sequence.CODED;
    decoded.decode(block, size, coding, blockBase, span, sequence.blocks());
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
