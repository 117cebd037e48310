package dev.succinct.codec.postings.docs;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Reads in place the directory that follows the blocks of a long list. A row has a block's last
 * doc, its end and its coding. Hints follow the rows, and lead from a doc to about one row.
 */
public final class BlockDirectory {
  /** A list of fewer blocks has no hints. */
  public static final int MANY_BLOCKS = 8;

  private final FileWindow file;
  private final RandomAccessInput in;
  private final int maxDoc;
  private final int docWidth;
  private int blocks;

  // The first bit of the rows in the file, and the widths of a row and of its end with the coding.
  private long rows;
  private int rowWidth;
  private int endWidth;

  private long hints;
  private int hintWidth;
  private int hintShift;

  // Of the block whose row was read last: its last doc, its end within the list, and its coding.
  int last;
  long end;
  int codingId;

  BlockDirectory(FileWindow file, int maxDoc) throws IOException {
    this.file = file;
    in = file.stream();
    this.maxDoc = maxDoc;
    docWidth = Bits.width(maxDoc - 1);
  }

  static int endWidth(long blocksLength) {
    return Bits.width(blocksLength) + Coding.ID_BITS;
  }

  /** There is a hint for each {@code 2^shift} docs: at most about one for each block. */
  static int hintShift(int blocks, int maxDoc) {
    return Bits.width(maxDoc / blocks);
  }

  /** How many hints there are, the one that ends the last range included. */
  static int hints(int blocks, int maxDoc) {
    return blocks < MANY_BLOCKS ? 0 : ((maxDoc - 1) >>> hintShift(blocks, maxDoc)) + 2;
  }

  /** The bytes of a directory whose rows have no spare bits. */
  static long bytes(int blocks, int maxDoc, long blocksLength) {
    return PackedRows.bytes(blocks, Bits.width(maxDoc - 1) + endWidth(blocksLength))
        + PackedRows.bytes(hints(blocks, maxDoc), Bits.width(blocks));
  }

  /** Goes to a list whose rows each end in {@code spareWidth} bits of the caller's. */
  void reset(long start, long blocksLength, int blockCount, int spareWidth) throws IOException {
    file.checkRange(start, blocksLength);
    blocks = blockCount;
    endWidth = endWidth(blocksLength);
    hintWidth = Bits.width(blocks);
    hintShift = hintShift(blocks, maxDoc);
    rowWidth = docWidth + endWidth + spareWidth;
    rows = (start + blocksLength) << 3;
    hints = rows + (PackedRows.bytes(blocks, rowWidth) << 3);
    file.checkRange(hints >>> 3, PackedRows.bytes(hints(blocks, maxDoc), hintWidth));
  }

  private long field(int block, int offset, int width) throws IOException {
    return PackedRows.read(in, rows + (long) block * rowWidth + offset, width);
  }

  /** The last doc of the block. */
  public int lastDoc(int block) throws IOException {
    return (int) field(block, 0, docWidth);
  }

  /** Where the block starts within the list. */
  public long start(int block) throws IOException {
    return block == 0 ? 0 : field(block - 1, docWidth, endWidth) >>> Coding.ID_BITS;
  }

  /** A number {@code offset} bits into the spare bits of the block's row. */
  public long spare(int block, int offset, int width) throws IOException {
    return field(block, docWidth + endWidth + offset, width);
  }

  /** Sets {@link #last}, {@link #end} and {@link #codingId}, from one word if they fit it. */
  void readRow(int block) throws IOException {
    long row = rows + (long) block * rowWidth;
    long word = in.readLong(row >>> 3) >>> (row & 7);
    long endAndCoding =
        docWidth + endWidth <= PackedRows.MAX_WIDTH
            ? (word >>> docWidth) & Bits.mask(endWidth)
            : PackedRows.read(in, row + docWidth, endWidth);
    last = (int) (word & Bits.mask(docWidth));
    end = endAndCoding >>> Coding.ID_BITS;
    codingId = (int) (endAndCoding & Bits.mask(Coding.ID_BITS));
  }

  /** The first block from {@code from} on that ends at or after {@code doc}, or the count. */
  public int find(int from, int doc) throws IOException {
    if (doc >= maxDoc || from >= blocks) {
      return blocks;
    }
    if (from > 0 && lastDoc(from) >= doc) { // the usual step of a query
      return from;
    }
    int low = from;
    int high = blocks;
    if (blocks >= MANY_BLOCKS) {
      // Two neighbouring hints bracket the block, and are about one block apart on average.
      long pair =
          PackedRows.read(in, hints + (long) (doc >>> hintShift) * hintWidth, 2 * hintWidth);
      low = Math.max(low, (int) (pair & Bits.mask(hintWidth)));
      high = Math.min(high, (int) (pair >>> hintWidth));
    }
    if (low < high && high - low <= 2) {
      // The usual case of a jump. Neither comparison can be predicted, so they are added up.
      int second = (lastDoc(high - 1) - doc) >>> 31;
      return low + ((lastDoc(low) - doc) >>> 31) + (second & (high - low - 1));
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lastDoc(middle) < doc) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Math.min(low, blocks);
  }
}
