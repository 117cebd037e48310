package dev.succinct.codec.postings.docs;

import java.io.IOException;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * The ranks of rising docs of a {@link FlatBitmap}. Once a query asks for them close together, a
 * stretch of words is copied and counted, and a rank there is one count of bits.
 *
 * <p>If {@code end > 0}, the copy is of the aligned stretch that ends there, which the last doc
 * that was asked for is in or past.
 */
final class NearbyRanks {
  private static final int WORDS = 32;
  private static final int STRETCH = WORDS * Long.SIZE;

  /** A copy pays if docs are, on a running average, closer than this. */
  private static final int NEAR = 128;

  private long[] words = LongsRef.EMPTY_LONGS;

  /** For each word, the rank of its first bit, less one. */
  private int[] before = IntsRef.EMPTY_INTS;

  private int end;
  private int lastAsked;
  private int pace;

  void reset() {
    end = 0;
    lastAsked = 0;
    pace = 2 * NEAR;
  }

  /** The rank of a doc of the list if it is in the copy, or else -1. */
  int known(int doc) {
    if (doc >= end) {
      return -1;
    }
    int index = (doc >>> 6) & (WORDS - 1);
    return before[index] + Long.bitCount(words[index] << ~doc);
  }

  /** The rank of a doc of the list. */
  int rank(FlatBitmap bitmap, int doc) throws IOException {
    if (doc < end) {
      return known(doc);
    }
    // A doc's frequency and its positions ask for the same rank, which is no step.
    if (doc != lastAsked) {
      pace += (Math.min(doc - lastAsked, 4 * NEAR) - pace) >> 2;
      lastAsked = doc;
      if (pace < NEAR && (doc | (STRETCH - 1)) < bitmap.windowEnd()) {
        copy(bitmap, doc & -STRETCH);
      }
    }
    return bitmap.rank(doc);
  }

  private void copy(FlatBitmap bitmap, int start) throws IOException {
    if (words.length == 0) {
      words = new long[WORDS];
      before = new int[WORDS];
    }
    bitmap.copyWords(start >>> 6, words, 0, WORDS);
    int rank = bitmap.rank(start) - 1;
    for (int i = 0; i < WORDS; i++) {
      before[i] = rank;
      rank += Long.bitCount(words[i]);
    }
    end = start + STRETCH;
    lastAsked = end - 1;
  }
}
