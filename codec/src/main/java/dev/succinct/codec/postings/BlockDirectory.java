package dev.succinct.codec.postings;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** Reads the directory of a list of several blocks in place; see {@link DirectoryWriter}. */
final class BlockDirectory {
  private final RandomAccessInput in;
  private final int maxDoc;
  private final int docWidth;
  private int blocks;

  // The first bit of the rows in the file, and the widths of a row and of its fields.
  private long rows;
  private int rowWidth;
  private int endWidth;
  private int positionsWidth;
  private int extrasWidth;

  private long hints;
  private int hintWidth;
  private int hintShift;

  // Of the block whose row was read last: its last doc, its end within the list, and its coding.
  int last;
  long end;
  int codingId;

  BlockDirectory(IndexInput shared, int maxDoc) throws IOException {
    // A clone of its own, so that a buffered input does not swing between directory and blocks.
    IndexInput clone = shared.clone();
    in =
        clone instanceof RandomAccessInput random
            ? random
            : clone.randomAccessSlice(0, clone.length());
    this.maxDoc = maxDoc;
    docWidth = Bits.width(maxDoc - 1);
  }

  void reset(ListState list, FileWindow file) throws IOException {
    file.checkRange(list.docsStart, list.blocksLength);
    blocks = Layout.blocks(list.docFreq);
    endWidth = Bits.width(list.blocksLength) + Coding.ID_BITS;
    positionsWidth = list.positionsWidth;
    extrasWidth = list.extrasWidth;
    hintWidth = Bits.width(blocks);
    hintShift = Layout.hintShift(blocks, maxDoc);
    rowWidth = docWidth + endWidth + positionsWidth + extrasWidth;
    rows = (list.docsStart + list.blocksLength) << 3;
    hints = rows + ((long) Bits.bytes((long) blocks * rowWidth) << 3);
    file.checkRange(hints >>> 3, Bits.bytes((long) Layout.hints(blocks, maxDoc) * hintWidth));
  }

  /** The file's footer follows every directory, so a whole word can always be read. */
  private long read(long bit, int width) throws IOException {
    return (in.readLong(bit >>> 3) >>> (bit & 7)) & Bits.mask(width);
  }

  private long field(int block, int offset, int width) throws IOException {
    return read(rows + (long) block * rowWidth + offset, width);
  }

  int lastDoc(int block) throws IOException {
    return (int) field(block, 0, docWidth);
  }

  /** Sets {@link #last}, {@link #end} and {@link #codingId}, from one word if they fit it. */
  void readRow(int block) throws IOException {
    long row = rows + (long) block * rowWidth;
    long word = in.readLong(row >>> 3) >>> (row & 7);
    long endAndCoding =
        docWidth + endWidth <= 57
            ? (word >>> docWidth) & Bits.mask(endWidth)
            : read(row + docWidth, endWidth);
    last = (int) (word & Bits.mask(docWidth));
    end = endAndCoding >>> Coding.ID_BITS;
    codingId = Layout.codingId(endAndCoding);
  }

  /** Where the block starts within the list. */
  long start(int block) throws IOException {
    return block == 0 ? 0 : field(block - 1, docWidth, endWidth) >>> Coding.ID_BITS;
  }

  long positionsStart(int block) throws IOException {
    return field(block, docWidth + endWidth, positionsWidth);
  }

  long extrasStart(int block) throws IOException {
    return field(block, rowWidth - extrasWidth, extrasWidth);
  }

  /** The first block from {@code from} on that ends at or after {@code doc}, or the count. */
  int find(int from, int doc) throws IOException {
    if (doc >= maxDoc || from >= blocks) {
      return blocks;
    }
    if (from > 0 && lastDoc(from) >= doc) { // the usual step of a query
      return from;
    }
    int low = from;
    int high = blocks;
    if (blocks >= Layout.MANY_BLOCKS) {
      // Two neighbouring hints bracket the block, and are about one block apart on average.
      long pair = read(hints + (long) (doc >>> hintShift) * hintWidth, 2 * hintWidth);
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
