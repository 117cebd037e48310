package dev.succinct.codec.postings;

import dev.succinct.fid.CorruptFidException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.IntsRef;

/**
 * The frequencies of the current block. Nothing is read until one is asked for. A few are read in
 * place, and when a query wants many, all are decoded.
 */
final class BlockFreqs {
  /** About how many reads in place cost as much as decoding a block. */
  private static final int FEW = 8;

  private final DocBlock block;
  private final IntCursor cursor = new IntCursor();

  /** All frequencies, if {@link #decoded}. */
  int[] values = IntsRef.EMPTY_INTS;

  boolean decoded;

  /** Their sum, if {@link #decoded}. */
  long sum;

  private int reads;

  /** The rank of the cursor's next value, or -1 if it has not been started. */
  private int next;

  private int lastRead;

  BlockFreqs(DocBlock block) {
    this.block = block;
  }

  /** Follows the block to a new place. */
  void forget() {
    decoded = false;
    reads = 0;
    next = -1;
  }

  /** The frequency of the doc of that rank in the block. Ranks must not fall. */
  int get(int rank) throws IOException {
    if (decoded) {
      return values[rank];
    }
    if (rank == next - 1) {
      return lastRead;
    }
    // Docs that come this close together promise many more.
    if (block.blocks == 1
        || !block.hasFreqs
        || (++reads > FEW / 2 && reads * (Layout.BLOCK_SIZE / FEW) > rank)) {
      decode();
      return values[rank];
    }
    try {
      if (next < 0) {
        block.openFreqs(cursor);
        next = 0;
      }
      cursor.skip(rank - next);
      next = rank + 1;
      lastRead = cursor.next() + 1;
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw block.damaged(e);
    }
    check(lastRead, lastRead);
    return lastRead;
  }

  void decode() throws IOException {
    int count = block.count;
    if (values.length < count) {
      values = new int[block.blocks == 1 && values.length == 0 ? count : Layout.BLOCK_SIZE];
    }
    if (!block.hasFreqs || block.list.totalTermFreq == block.list.docFreq) {
      Arrays.fill(values, 0, count, 1);
      sum = count;
    } else {
      read(count);
    }
    decoded = true;
  }

  private void read(int count) throws IOException {
    int[] freqs = values;
    if (block.list.docFreq == 1) {
      freqs[0] = (int) block.list.totalTermFreq;
    } else {
      try {
        block.openFreqs(cursor);
        cursor.readAll(freqs, count, 1);
      } catch (IndexOutOfBoundsException | CorruptFidException e) {
        throw block.damaged(e);
      }
    }
    long total = 0;
    int belowOne = 0;
    for (int i = 0; i < count; i++) {
      total += freqs[i];
      belowOne |= freqs[i] | (freqs[i] - 1);
    }
    check(belowOne < 0 ? 0 : 1, total);
    sum = total;
  }

  /** Callers size arrays and loops by a frequency, so it must stay within the term's total. */
  private void check(int least, long total) throws IOException {
    if (least < 1 || total > block.list.totalTermFreq) {
      throw block.file.corrupt("frequencies are below 1 or above the term's total");
    }
  }
}
