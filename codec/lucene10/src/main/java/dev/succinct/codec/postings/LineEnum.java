package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.FixedBitSet;

/** The enum for Lucene 10, with the bulk methods that its scorers call. */
final class LineEnum extends BlockEnum {
  LineEnum(InputFiles files) throws IOException {
    super(files);
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    long[] words = bitSet.getBits();
    while (doc < upTo) {
      int end = Math.min(upTo, block.last + 1);
      if (block.goesByWord()) {
        block.addTo(doc, end, words, -offset);
      } else {
        int to = bufferedBefore(end);
        int[] buffer = docs;
        for (int i = next - 1; i < to; i++) {
          int bit = buffer[i] - offset;
          words[bit >> 6] |= 1L << bit;
        }
        next = to;
      }
      if (end < upTo && block.index + 1 < block.blocks) {
        enterNextBlock();
        end = addWholeBlocks(upTo, words, offset);
      }
      advance(end);
    }
  }

  /** Adds loaded blocks that go by the word and end below the limit. Returns the first doc left. */
  private int addWholeBlocks(int upTo, long[] words, int offset) throws IOException {
    while (block.last < upTo && block.goesByWord() && block.index + 1 < block.blocks) {
      block.addTo(block.base, block.last + 1, words, -offset);
      block.load(block.index + 1);
    }
    if (!block.goesByWord()) {
      decode();
    }
    return block.base;
  }

  @Override
  public void nextPostings(int upTo, DocAndFloatFeatureBuffer buffer) throws IOException {
    buffer.size = 0;
    if (doc >= upTo) {
      return;
    }
    int to = bufferedBefore(upTo);
    int from = next - 1;
    int size = to - from;
    buffer.growNoCopy(Layout.BLOCK_SIZE);
    System.arraycopy(docs, from, buffer.docs, 0, size);
    freqs.get(from, to, buffer.features);
    buffer.size = size;
    next = to;
    nextDoc();
  }

  /** Lucene 10.6 and later call this. */
  @Override
  public int intoArray(int upTo, int[] out) throws IOException {
    int size = 0;
    while (doc < upTo && size < out.length) {
      int to = bufferedBefore(upTo);
      int some = Math.min(to - next + 1, out.length - size);
      System.arraycopy(docs, next - 1, out, size, some);
      size += some;
      next += some - 1;
      nextDoc();
    }
    return size;
  }

  /** Decodes the block, and counts its docs under {@code end}, the current one at least. */
  private int bufferedBefore(int end) throws IOException {
    if (buffered == 0) {
      decode();
    }
    return docs[buffered - 1] < end
        ? buffered
        : Math.max(next, Line.firstAtLeast(docs, end, next - 1, buffered));
  }

  /**
   * Reports a run only where the directory shows it: a block that holds every doc of its range,
   * with the like blocks that follow. Scorers ask at every window, and shorter runs save them
   * nothing.
   */
  @Override
  public int docIDRunEnd() throws IOException {
    if (block.last - block.base != block.count - 1) {
      boolean runsToEnd = buffered > 0 && docs[buffered - 1] - doc == buffered - next;
      return runsToEnd ? docs[buffered - 1] + 1 : doc + 1;
    }
    // The blocks up to b go on with the run if b's last doc is as far ahead as its rank is.
    int lead = block.base - (block.index << Layout.BLOCK_SHIFT);
    int end = block.last;
    int low = block.index + 1;
    int high = block.blocks;
    for (int b = low; low < high; b = (low + high) >>> 1) {
      int last = block.directory().lastDoc(b);
      if (last - lead == Math.min((b + 1L) << Layout.BLOCK_SHIFT, block.list.docFreq) - 1
          && last < files.maxDoc) {
        end = last;
        low = b + 1;
      } else {
        high = b;
      }
    }
    return end + 1;
  }
}
