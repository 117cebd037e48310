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

  // Each column: its first bit in the file, and the width of its values.
  private long lastDocs;
  private long ends;
  private int endWidth;
  private long positions;
  private int positionsWidth;
  private long extras;
  private int extrasWidth;
  private long hints;
  private int hintWidth;
  private int hintShift;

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
    lastDocs = (list.docsStart + list.blocksLength) << 3;
    ends = after(lastDocs, blocks, docWidth);
    positions = after(ends, blocks, endWidth);
    extras = after(positions, blocks, positionsWidth);
    hints = after(extras, blocks, extrasWidth);
    file.checkRange(after(hints, Layout.hints(blocks, maxDoc), hintWidth) >>> 3, 0);
  }

  private static long after(long column, int rows, int width) {
    return (column + (long) rows * width + 7) & ~7L;
  }

  /** The file's footer follows every column, so a whole word can always be read. */
  private long get(long column, int width, int row) throws IOException {
    long bit = column + (long) row * width;
    return (in.readLong(bit >>> 3) >>> (bit & 7)) & Bits.mask(width);
  }

  int lastDoc(int block) throws IOException {
    return (int) get(lastDocs, docWidth, block);
  }

  /** Where the block ends within the list, over the id of its coding. */
  long endAndCoding(int block) throws IOException {
    return get(ends, endWidth, block);
  }

  /** Where the block starts within the list. */
  long start(int block) throws IOException {
    return block == 0 ? 0 : endAndCoding(block - 1) >>> Coding.ID_BITS;
  }

  long positionsStart(int block) throws IOException {
    return get(positions, positionsWidth, block);
  }

  long extrasStart(int block) throws IOException {
    return get(extras, extrasWidth, block);
  }

  /** The first block from {@code from} on that ends at or after {@code doc}, or the count. */
  int find(int from, int doc) throws IOException {
    if (doc >= maxDoc) {
      return blocks;
    }
    int low = from;
    int high = blocks;
    if (blocks >= Layout.MANY_BLOCKS) {
      // Two neighbouring hints bracket the block, and are about one block apart on average.
      long pair = get(hints + (long) (doc >>> hintShift) * hintWidth, 2 * hintWidth, 0);
      low = Math.max(low, (int) (pair & Bits.mask(hintWidth)));
      high = Math.min(high, (int) (pair >>> hintWidth));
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
