package dev.succinct.codec.postings.docs;

import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;

/** Writes a list as a {@link FlatBitmap}. */
final class FlatWriter {
  /** Samples are at most this many bits apart on average, so a select scans a word or two. */
  private static final int SAMPLE_BITS = 320;

  private FlatWriter() {}

  /** Writes the words, the rank entries and the samples. Returns the shift of the samples. */
  static int write(DataOutput out, long[] words, int docFreq, int maxDoc) throws IOException {
    for (long word : words) {
      out.writeLong(word);
    }
    writeRanks(out, words);
    int shift = Bits.log2((long) docFreq * SAMPLE_BITS / maxDoc);
    long[] samples = new long[ListFormat.parts(docFreq, shift)];
    int next = 0;
    long rank = 0;
    for (int i = 0; i < words.length; i++) {
      int ones = Long.bitCount(words[i]);
      for (; (long) next << shift < rank + ones; next++) {
        int doc = (i << 6) + Bits.selectInWord(words[i], (int) (((long) next << shift) - rank));
        samples[next] = doc;
      }
      rank += ones;
    }
    PackedRows.write(out, samples.length, samples, Bits.width(maxDoc - 1));
    return shift;
  }

  private static void writeRanks(DataOutput out, long[] words) throws IOException {
    long rank = 0;
    for (int first = 0; first < words.length; first += 8) {
      long base = rank + Long.bitCount(words[first]);
      long entry = base << Integer.SIZE;
      for (int i = 0; i < 8; i++) {
        rank += first + i < words.length ? Long.bitCount(words[first + i]) : 0;
        if (i % 2 == 0) {
          entry |= (rank - base) << FlatBitmap.countShift(i / 2);
        }
      }
      out.writeLong(entry);
    }
  }
}
