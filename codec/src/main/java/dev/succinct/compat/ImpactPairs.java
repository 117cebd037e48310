package dev.succinct.compat;

import java.util.Arrays;

/** A reused list of (frequency, norm) pairs. */
public final class ImpactPairs {
  int[] freqs = new int[8];
  long[] norms = new long[freqs.length];
  int size;

  /** An empty list. */
  public ImpactPairs() {}

  /** How many pairs there are. */
  public int size() {
    return size;
  }

  /** The frequency of a pair. */
  public int freq(int index) {
    return freqs[index];
  }

  /** The norm of a pair. */
  public long norm(int index) {
    return norms[index];
  }

  /** Appends a pair. */
  public void add(int freq, long norm) {
    if (size == freqs.length) {
      freqs = Arrays.copyOf(freqs, 2 * size);
      norms = Arrays.copyOf(norms, 2 * size);
    }
    freqs[size] = freq;
    norms[size++] = norm;
  }
}
