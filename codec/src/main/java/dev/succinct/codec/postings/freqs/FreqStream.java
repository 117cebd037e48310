package dev.succinct.codec.postings.freqs;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;

/**
 * The frequencies of a long list, less one, read in place. Each block has a row with its offset and
 * the widths of its eight groups of 16, so a frequency is two loads. A block that is not packed has
 * the widths {@link #CODED}, and is a named {@code IntCode}.
 */
final class FreqStream {
  static final int GROUP_SIZE = 16;
  static final int MAX_WIDTH = 15;
  static final int CODED = -1;

  /** In the stream's first byte, above the bytes of an offset. Without it all blocks are coded. */
  static final int HAS_WIDTHS = 8;

  /** One load holds a whole group of this width. */
  private static final int NARROW = 4;

  /** A look-up is quicker than converting an int. */
  private static final float[] NARROW_FREQS = {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
  };

  private final FileWindow file;
  private final RandomAccessInput rowsIn;
  private final RandomAccessInput dataIn;
  private int blocks;
  private long rows;
  private int rowBytes;
  private int offsetShift;
  private long data;
  private long end;

  // Of the block that was entered last.
  private int widths;
  private long blockStart;

  FreqStream(FileWindow file) throws IOException {
    this.file = file;
    rowsIn = file.stream();
    dataIn = file.stream();
  }

  void reset(long start, long streamEnd, int docFreq) throws IOException {
    file.checkRange(start, streamEnd - start);
    int head = rowsIn.readByte(start);
    int offsetBytes = head & ~HAS_WIDTHS;
    blocks = ListFormat.blocks(docFreq);
    offsetShift = (head & HAS_WIDTHS) != 0 ? Integer.SIZE : 0;
    rowBytes = offsetBytes + offsetShift / Byte.SIZE;
    rows = start + 1;
    data = rows + (long) blocks * rowBytes;
    end = streamEnd;
    if (offsetBytes < 1 || offsetBytes > Integer.BYTES || data > end) {
      throw file.corrupt("the rows of a list's frequencies do not fit their stream");
    }
  }

  private long row(int block) throws IOException {
    return rowsIn.readLong(rows + (long) block * rowBytes) & (-1L >>> -(rowBytes * Byte.SIZE));
  }

  /** Goes to the block of a rank of the list, and tells whether it is packed. */
  boolean enter(int rank) throws IOException {
    long row = row(rank >>> ListFormat.BLOCK_SHIFT);
    widths = offsetShift == 0 ? CODED : (int) row;
    blockStart = data + (row >>> offsetShift);
    if (widths == CODED) {
      return false;
    }
    if (blockStart + 2L * sumOfWidths(widths) > end) {
      throw file.corrupt("a block of frequencies is outside its stream");
    }
    return true;
  }

  /** Copies the coded block that was entered at that rank, and returns its bytes. */
  byte[] loadCoded(int rank) throws IOException {
    int next = (rank >>> ListFormat.BLOCK_SHIFT) + 1;
    file.load(blockStart, (next == blocks ? end : data + (row(next) >>> offsetShift)) - blockStart);
    return file.bytes();
  }

  /** Adds up eight half bytes: in pairs within each byte, and then the bytes by a multiply. */
  private static int sumOfWidths(int widths) {
    return (((widths & 0x0F0F0F0F) + ((widths >>> 4) & 0x0F0F0F0F)) * 0x01010101) >>> 24;
  }

  private int widthAt(int rank) {
    return (widths >>> ((rank >>> 2) & 28)) & MAX_WIDTH;
  }

  /** Sixteen values of a width take twice that many bytes. */
  private long groupAt(int rank) {
    return blockStart + 2L * sumOfWidths(widths & ((1 << ((rank >>> 2) & 28)) - 1));
  }

  /** The frequency of a rank in the packed block. */
  int get(int rank) throws IOException {
    int width = widthAt(rank);
    return (int) (bitsAt(groupAt(rank), rank & (GROUP_SIZE - 1), width) & Bits.mask(width)) + 1;
  }

  /** The bits from value {@code i} of the group on. They hold four values if 4 divides i. */
  private long bitsAt(long group, int i, int width) throws IOException {
    int bit = i * width;
    return dataIn.readLong(group + (bit >>> 3)) >>> (bit & 7);
  }

  /**
   * Writes to {@code sums[i]} the sum of the {@code i} frequencies from rank {@code first} on,
   * which starts a group of the packed block. It goes on from {@code n} to the end of a group.
   */
  void readSums(int first, int n, int[] sums) throws IOException {
    long group = groupAt(first);
    int sum = 0;
    sums[0] = 0;
    for (int at = 0; at < n; at += GROUP_SIZE) {
      int width = widthAt(first + at);
      int mask = (1 << width) - 1;
      long bits = dataIn.readLong(group);
      for (int i = 0; i < GROUP_SIZE; i += 4) {
        if (width > NARROW) {
          bits = bitsAt(group, i, width);
        }
        sum += ((int) bits & mask) + 1;
        sums[at + i + 1] = sum;
        bits >>>= width;
        sum += ((int) bits & mask) + 1;
        sums[at + i + 2] = sum;
        bits >>>= width;
        sum += ((int) bits & mask) + 1;
        sums[at + i + 3] = sum;
        bits >>>= width;
        sum += ((int) bits & mask) + 1;
        sums[at + i + 4] = sum;
        bits >>>= width;
      }
      group += 2L * width;
    }
  }

  /**
   * Writes the frequencies of the ranks {@code [from, to)} of the packed block to {@code out} from
   * index {@code at}. It may write up to 15 more.
   */
  void readFloats(int from, int to, float[] out, int at) throws IOException {
    long group = groupAt(from);
    for (int skipped = from & (GROUP_SIZE - 1); from < to; skipped = 0) {
      int width = widthAt(from);
      int mask = (1 << width) - 1;
      if (width <= NARROW) {
        long bits = dataIn.readLong(group) >>> (skipped * width);
        for (int i = 0; i < GROUP_SIZE; i++, bits >>>= width) {
          out[at + i] = NARROW_FREQS[(int) bits & mask & (NARROW_FREQS.length - 1)];
        }
      } else {
        for (int i = skipped; i < GROUP_SIZE; i++) {
          out[at + i - skipped] = ((int) bitsAt(group, i, width) & mask) + 1;
        }
      }
      group += 2L * width;
      from += GROUP_SIZE - skipped;
      at += GROUP_SIZE - skipped;
    }
  }
}
