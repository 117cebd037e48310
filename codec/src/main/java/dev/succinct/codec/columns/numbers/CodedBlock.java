package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;

/** A block of a {@link Sequence} that is stored as a set, once it has been decoded. */
final class CodedBlock {
  private final byte[] bytes = new byte[Sequence.MAX_CODED_BYTES + Bits.PADDING];
  private final int[] keys = new int[Longs.BLOCK];
  private long number = -1;
  private long base;
  private int size;

  /** Whether this is the block of the number at {@code index}, and has that number. */
  boolean holds(long index) {
    return index >>> Longs.BLOCK_SHIFT == number && (index & (Longs.BLOCK - 1)) < size;
  }

  long get(long index) {
    int k = (int) index & (Longs.BLOCK - 1);
    return k == 0 ? base : base + 1 + keys[k - 1];
  }

  /** Copies the block's bytes, which the caller knows to be in {@code in}. */
  void load(RandomAccessInput in, long start, int length) throws IOException {
    number = -1;
    for (int at = 0; at < length; at += Long.BYTES) {
      Bits.setWord(bytes, at, in.readLong(start + at));
    }
  }

  /** Decodes what was loaded as block {@code number}, which has {@code size} numbers. */
  void decode(long number, int size, int coding, long base, long span, Region region)
      throws CorruptIndexException {
    if (span < size - 1 || span > Sequence.MAX_CODED_SPAN) {
      throw region.corrupt("a block of " + size + " keys spans " + span);
    }
    try {
      Coding.byId(coding).blocks().decode(bytes, 0, size - 1, (int) span, 0, keys);
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw new CorruptIndexException("block " + number + " cannot be decoded", region.data(), e);
    }
    this.number = number;
    this.size = size;
    this.base = base;
  }
}
