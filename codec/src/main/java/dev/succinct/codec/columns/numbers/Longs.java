package dev.succinct.codec.columns.numbers;

import java.io.IOException;

/** Numbers on their way to a file, which a writer may go through any number of times. */
public interface Longs {
  /** The base-2 logarithm of {@link #BLOCK}. */
  int BLOCK_SHIFT = 7;

  /** How many numbers make a block, here and in the file. */
  int BLOCK = 1 << BLOCK_SHIFT;

  /** How many there are. */
  long size();

  /** Hands over all of them in order, in blocks that are full but for the last. */
  void scan(Sink sink) throws IOException;

  /** Takes a block at a time. */
  @FunctionalInterface
  interface Sink {
    /** Takes {@code block[0, n)}, where {@code n >= 1}. It may overwrite the array. */
    void accept(long[] block, int n) throws IOException;
  }
}
