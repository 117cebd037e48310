package dev.succinct.codec.postings.positions;

import static dev.succinct.codec.postings.files.ListFormat.CHUNK_SIZE;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.codec.postings.ints.IntCursor;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/**
 * Reads the position gaps of one group of docs, which are cut into chunks. Positions that a query
 * passes over are skipped by the chunk or by the word, and never decoded.
 */
final class ChunkReader {
  private final FileWindow file;
  private final IntCursor cursor = new IntCursor();
  private long nextChunk;

  /** How many positions of the group come after the current chunk. */
  private long afterChunk;

  /** How many positions of the current chunk are unread. */
  private int inChunk;

  ChunkReader(FileWindow file) {
    this.file = file;
  }

  void startGroup(long start, long positions) {
    nextChunk = start;
    afterChunk = positions;
    inChunk = 0;
  }

  void skip(long count) throws IOException {
    if (count >= inChunk) {
      for (count -= inChunk; count >= CHUNK_SIZE; count -= CHUNK_SIZE) {
        IndexInput in = file.at(nextChunk);
        nextChunk = file.readLength() + in.getFilePointer();
        afterChunk -= CHUNK_SIZE;
      }
      loadChunk();
    }
    try {
      cursor.skip((int) count);
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
    inChunk -= (int) count;
  }

  /** Writes from 1 to {@code most} positions that follow {@code previous}, and counts them. */
  int read(int[] out, int most, int previous) throws IOException {
    if (inChunk <= 0) {
      loadChunk();
    }
    int n = Math.min(most, inChunk);
    inChunk -= n;
    try {
      cursor.readSums(out, n, previous);
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
    return n;
  }

  private void loadChunk() throws IOException {
    if (afterChunk <= 0) {
      throw file.corrupt("a doc has more positions than its group");
    }
    inChunk = (int) Math.min(CHUNK_SIZE, afterChunk);
    afterChunk -= inChunk;
    if (inChunk > ListFormat.SMALL_CHUNK) {
      IndexInput in = file.at(nextChunk);
      long length = file.readLength();
      long start = in.getFilePointer();
      file.load(start, length);
      nextChunk = start + length;
    } else {
      file.loadAtMost(nextChunk, IntCode.maxBytes(inChunk));
    }
    try {
      cursor.resetNamed(file.bytes(), 0, inChunk);
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private IOException damaged(RuntimeException cause) {
    return file.corrupt("a chunk of positions does not decode", cause);
  }
}
