package dev.succinct.codec.internal;

import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/**
 * A set of docs that is stored as a bitmap over its segment, read in place. Doc {@code d} is bit
 * {@code d % 64} of word {@code d / 64}, and bits past the last doc are zero. Any thread may use
 * it. An I/O error or damage is an {@link java.io.UncheckedIOException}.
 */
public interface DocWords {
  /** The number of docs in the segment. */
  int universe();

  /** Whether the set has that doc. */
  boolean contains(int doc);

  /** The word of that index, for {@code 0 <= index < wordCount()}. */
  long word(int index);

  /** Copies {@code count} words from {@code first} on to the start of {@code into}. */
  void copyWords(int first, long[] into, int count);

  /** How many words there are. */
  default int wordCount() {
    return ((universe() - 1) >> 6) + 1;
  }

  /** The words of the enum's whole list, if it is stored as a bitmap, or else null. */
  static @Nullable DocWords find(@Nullable PostingsEnum postings) {
    return FidSource.find(postings) instanceof DocWords words ? words : null;
  }
}
