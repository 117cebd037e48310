package dev.succinct.codec.postings;

import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Collects one row for each block of a list, and writes them packed after the blocks. This is the
 * only memory that grows with a list. {@link BlockDirectory} reads it.
 */
final class DirectoryWriter {
  /** A multiple of 8, so that each batch of rows ends on a byte. */
  private static final int BATCH = 32;

  private final int maxDoc;
  private final byte[] bytes = new byte[BATCH * 4 * Long.BYTES];
  private long[] lastDocs = new long[0];
  private long[] ends = new long[0];
  private long[] positions = new long[0];
  private long[] extras = new long[0];
  private int blocks;

  DirectoryWriter(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** Adds a block: where it ends, and where its positions and extras start, within the list. */
  void add(int lastDoc, long end, Coding coding, long positionsStart, long extrasStart) {
    if (blocks == lastDocs.length) {
      lastDocs = ArrayUtil.grow(lastDocs, blocks + 1);
      ends = ArrayUtil.growExact(ends, lastDocs.length);
      positions = ArrayUtil.growExact(positions, lastDocs.length);
      extras = ArrayUtil.growExact(extras, lastDocs.length);
    }
    lastDocs[blocks] = lastDoc;
    ends[blocks] = Layout.withCoding(end, coding);
    positions[blocks] = positionsStart;
    extras[blocks++] = extrasStart;
  }

  /** Writes the rows and forgets them. It notes in {@code state} what a reader needs. */
  void write(DataOutput out, ListState state) throws IOException {
    state.blocksLength = ends[blocks - 1] >>> Coding.ID_BITS;
    state.positionsWidth = Bits.width(positions[blocks - 1]);
    state.extrasWidth = Bits.width(extras[blocks - 1]);
    int endWidth = Bits.width(state.blocksLength) + Coding.ID_BITS;
    writeRows(
        out,
        blocks,
        new long[][] {lastDocs, ends, positions, extras},
        new int[] {Bits.width(maxDoc - 1), endWidth, state.positionsWidth, state.extrasWidth});
    writeHints(out);
    blocks = 0;
  }

  /** Hint {@code j} is the number of blocks that end before doc {@code j << shift}. */
  private void writeHints(DataOutput out) throws IOException {
    long[] hints = new long[Layout.hints(blocks, maxDoc)];
    int shift = Layout.hintShift(blocks, maxDoc);
    int block = 0;
    for (int j = 0; j < hints.length; j++) {
      while (block < blocks && lastDocs[block] < (long) j << shift) {
        block++;
      }
      hints[j] = block;
    }
    writeRows(out, hints.length, new long[][] {hints}, new int[] {Bits.width(blocks)});
  }

  private void writeRows(DataOutput out, int n, long[][] columns, int[] widths) throws IOException {
    for (int from = 0; from < n; from += BATCH) {
      BitWriter writer = new BitWriter(bytes, 0);
      for (int row = from; row < Math.min(n, from + BATCH); row++) {
        for (int column = 0; column < columns.length; column++) {
          int low = Math.min(widths[column], Integer.SIZE);
          writer.write(columns[column][row], low);
          writer.write(columns[column][row] >>> low, widths[column] - low);
        }
      }
      out.writeBytes(bytes, writer.finish());
    }
  }
}
