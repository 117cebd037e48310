package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.Layout.CHUNK_SIZE;

import dev.succinct.fid.block.BitWriter;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.IndexOutput;

/** Writes positions a chunk at a time, as gaps within each doc. */
final class PositionsWriter {
  private final IndexOutput out;
  private final int[] gaps = new int[CHUNK_SIZE];
  private final byte[] bytes = new byte[IntCode.maxBytes(CHUNK_SIZE)];
  private final BitWriter writer = new BitWriter(bytes, 0);
  private int count;

  PositionsWriter(IndexOutput out) {
    this.out = out;
  }

  long pointer() {
    return out.getFilePointer();
  }

  /** Adds a position that follows {@code previous} in its doc; 0 for the first. */
  void add(int position, int previous) throws IOException {
    if (position < previous || position > IndexWriter.MAX_POSITION) {
      throw new CorruptIndexException(
          "position "
              + position
              + " is not in ["
              + previous
              + ", "
              + IndexWriter.MAX_POSITION
              + "]",
          out);
    }
    gaps[count++] = position - previous;
    if (count == CHUNK_SIZE) {
      flush();
    }
  }

  /** Takes back the only position of a list, which goes into the terms dictionary. */
  int takeOnly() {
    count = 0;
    return gaps[0];
  }

  /** Ends the chunk. */
  void flush() throws IOException {
    if (count > 0) {
      IntCode.writeNamed(writer, gaps, count);
      int length = writer.finish();
      if (count > Layout.SMALL_CHUNK) {
        out.writeVInt(length);
      }
      out.writeBytes(bytes, length);
      count = 0;
    }
  }
}
