package dev.succinct.codec.postings.docs;

import dev.succinct.codec.postings.ints.LongList;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;

/** Collects a row for each block of a list, and writes them for {@link BlockDirectory}. */
final class DirectoryWriter {
  private final int maxDoc;
  private final LongList lastDocs = new LongList();
  private final LongList ends = new LongList();

  DirectoryWriter(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** Adds a block that ends {@code end} bytes into the list. */
  void add(int lastDoc, long end, Coding coding) {
    lastDocs.add(lastDoc);
    ends.add(end << Coding.ID_BITS | coding.id());
  }

  /** Writes the rows and the hints, and forgets them. */
  void write(DataOutput out) throws IOException {
    PackedRows.write(
        out,
        lastDocs.size(),
        new long[][] {lastDocs.array(), ends.array()},
        new int[] {
          Bits.width(maxDoc - 1), BlockDirectory.endWidth(ends.last() >>> Coding.ID_BITS)
        });
    writeHints(out, lastDocs.size());
    lastDocs.clear();
    ends.clear();
  }

  /** Hint {@code j} is the number of blocks that end before doc {@code j << shift}. */
  private void writeHints(DataOutput out, int blocks) throws IOException {
    long[] hints = new long[BlockDirectory.hints(blocks, maxDoc)];
    int shift = BlockDirectory.hintShift(blocks, maxDoc);
    int block = 0;
    for (int j = 0; j < hints.length; j++) {
      while (block < blocks && lastDocs.array()[block] < (long) j << shift) {
        block++;
      }
      hints[j] = block;
    }
    PackedRows.write(out, hints.length, hints, Bits.width(blocks));
  }
}
