package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.codecs.CompetitiveImpactAccumulator;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/**
 * Writes the (frequency, norm) pairs that can score best in a block, and in a group of blocks. Both
 * rise from pair to pair, and the two steps usually fit one byte.
 */
final class ImpactsWriter {
  static final int LAST_PAIR = 0x80;
  static final int FREQ_SHIFT = 5;

  /** A step that reaches its escape has the rest after the byte. */
  static final int FREQ_ESCAPE = 3;

  static final int NORM_ESCAPE = 31;

  private final CompetitiveImpactAccumulator block = new CompetitiveImpactAccumulator();
  private final CompetitiveImpactAccumulator group = new CompetitiveImpactAccumulator();
  private final ByteBuffersDataOutput buffer = ByteBuffersDataOutput.newResettableInstance();

  /** Writes the impacts of the list's {@code blocks}-th block, and of its group if that ends. */
  void write(
      DataOutput out,
      int[] docs,
      int[] repeats,
      int n,
      @Nullable NumericDocValues norms,
      int blocks,
      boolean endsList)
      throws IOException {
    for (int i = 0; i < n; i++) {
      block.add(
          repeats[i] + 1, norms != null && norms.advanceExact(docs[i]) ? norms.longValue() : 1);
    }
    writePairs(block);
    block.clear();
    if (endsList || blocks % Layout.GROUP_SIZE == 0) {
      if (blocks >= Layout.MANY_BLOCKS) {
        writePairs(group);
      }
      group.clear();
    }
    out.writeVLong(buffer.size());
    buffer.copyTo(out);
    buffer.reset();
  }

  private void writePairs(CompetitiveImpactAccumulator best) throws IOException {
    int freq = 0;
    long norm = 0;
    // The class of a pair is in another package on each Lucene line, so it goes unnamed.
    for (var pairs = best.getCompetitiveFreqNormPairs().iterator(); pairs.hasNext(); ) {
      var pair = pairs.next();
      int freqStep = pair.freq - freq - 1;
      long normStep = pair.norm - norm - 1;
      int freqBits = Math.min(freqStep, FREQ_ESCAPE);
      int normBits = normStep >= 0 && normStep < NORM_ESCAPE ? (int) normStep : NORM_ESCAPE;
      buffer.writeByte(
          (byte) ((pairs.hasNext() ? 0 : LAST_PAIR) | freqBits << FREQ_SHIFT | normBits));
      if (freqBits == FREQ_ESCAPE) {
        buffer.writeVInt(freqStep - FREQ_ESCAPE);
      }
      if (normBits == NORM_ESCAPE) {
        buffer.writeZLong(normStep - NORM_ESCAPE);
      }
      if (best == block) { // far fewer steps than addAll takes
        group.add(pair.freq, pair.norm);
      }
      freq = pair.freq;
      norm = pair.norm;
    }
  }
}
