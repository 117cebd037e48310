package dev.succinct.codec.columns.numbers;

import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import org.apache.lucene.index.CorruptIndexException;

/** A block of a {@link Sequence} that is stored as a set, once it has been decoded. */
final class CodedBlock {
  private final Region region;
  private final int[] keys = new int[Longs.BLOCK];
  private long number = -1;
  private long base;
  private int size;

  CodedBlock(Region region) {
    this.region = region;
  }

  /** Whether this is the block of the number at {@code index}, and has that number. */
  boolean holds(long index) {
    return index >>> Longs.BLOCK_SHIFT == number && (index & (Longs.BLOCK - 1)) < size;
  }

  long get(long index) {
    int k = (int) index & (Longs.BLOCK - 1);
    return k == 0 ? base : base + 1 + keys[k - 1];
  }

  /** Decodes block {@code number}, which has {@code size} numbers and is at an offset of bytes. */
  void decode(byte[] bytes, int offset, long number, int size, int kind, long base, long span)
      throws CorruptIndexException {
    this.number = -1;
    if (size < 2 || span < size - 1 || span > Sequence.MAX_CODED_SPAN) {
      throw region.corrupt("a block of " + size + " keys spans " + span);
    }
    try {
      BlockCoding coding = Coding.byId(kind - Sequence.CODED).blocks();
      coding.decode(bytes, offset, size - 1, (int) span, 0, keys);
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw new CorruptIndexException("block " + number + " cannot be decoded", region.data(), e);
    }
    this.number = number;
    this.size = size;
    this.base = base;
  }
}
