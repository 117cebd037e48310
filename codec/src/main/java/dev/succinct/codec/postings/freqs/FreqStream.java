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
    int bit = (rank & (GROUP_SIZE - 1)) * width;
    long bits = dataIn.readLong(groupAt(rank) + (bit >>> 3)) >>> (bit & 7);
    return (int) (bits & Bits.mask(width)) + 1;
  }

  /** The low bits hold the four values from index {@code i} of the group, which divides by 4. */
  private long four(long group, int i, int width) throws IOException {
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
        if (width > 4) {
          bits = four(group, i, width);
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
   * index {@code at}. It goes on to the end of a group.
   */
  void readFloats(int from, int to, float[] out, int at) throws IOException {
    for (; (from & (GROUP_SIZE - 1)) != 0 && from < to; from++) {
      out[at++] = get(from);
    }
    for (long group = groupAt(from); from < to; from += GROUP_SIZE, at += GROUP_SIZE) {
      int width = widthAt(from);
      int mask = (1 << width) - 1;
      long bits = dataIn.readLong(group);
      for (int i = 0; i < GROUP_SIZE; i += 4) {
        if (width > 4) {
          bits = four(group, i, width);
        }
        out[at + i] = ((int) bits & mask) + 1;
        bits >>>= width;
        out[at + i + 1] = ((int) bits & mask) + 1;
        bits >>>= width;
        out[at + i + 2] = ((int) bits & mask) + 1;
        bits >>>= width;
        out[at + i + 3] = ((int) bits & mask) + 1;
        bits >>>= width;
      }
      group += 2L * width;
    }
  }
}
