package dev.succinct.codec.postings.impacts;

import dev.succinct.codec.postings.files.ByteCursor;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.compat.ImpactPairs;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The (frequency, norm) pairs of some docs that can score best under any similarity: Lucene
 * requires that a score never falls with the frequency, nor rises with the norm taken unsigned.
 * Both rise from pair to pair, and the two steps usually fit one byte.
 */
public final class Frontier {
  private static final int LAST_PAIR = 0x80;
  private static final int FREQ_SHIFT = 5;

  /** A step that reaches its escape has the rest after the byte. */
  private static final int FREQ_ESCAPE = 3;

  private static final int NORM_ESCAPE = 31;

  /** Up to this many pairs are searched one by one. */
  private static final int FEW = 16;

  private int[] freqs = new int[FEW];
  private long[] norms = new long[FEW];
  private int size;

  Frontier() {}

  int size() {
    return size;
  }

  int freq(int i) {
    return freqs[i];
  }

  long norm(int i) {
    return norms[i];
  }

  void clear() {
    size = 0;
  }

  void add(int freq, long norm) {
    int i = 0;
    if (size > FEW) {
      i = Arrays.binarySearch(freqs, 0, size, freq);
      i = i < 0 ? ~i : i;
    }
    while (i < size && freqs[i] < freq) {
      i++;
    }
    if (i == size || Long.compareUnsigned(norms[i], norm) > 0) {
      insert(i, freq, norm);
    }
  }

  /** Puts a pair before pair {@code i}, in the place of those that it beats. */
  private void insert(int i, int freq, long norm) {
    int kept = i < size && freqs[i] == freq ? i + 1 : i;
    while (i > 0 && Long.compareUnsigned(norms[i - 1], norm) >= 0) {
      i--;
    }
    if (size == freqs.length) {
      freqs = ArrayUtil.grow(freqs, size + 1);
      norms = ArrayUtil.growExact(norms, freqs.length);
    }
    System.arraycopy(freqs, kept, freqs, i + 1, size - kept);
    System.arraycopy(norms, kept, norms, i + 1, size - kept);
    freqs[i] = freq;
    norms[i] = norm;
    size += i + 1 - kept;
  }

  void addAll(Frontier other) {
    for (int i = 0; i < other.size; i++) {
      add(other.freqs[i], other.norms[i]);
    }
  }

  /** Writes the pairs, of which there must be one. */
  void write(DataOutput out) throws IOException {
    for (int i = 0; i < size; i++) {
      int freqStep = freqs[i] - (i == 0 ? 0 : freqs[i - 1]) - 1;
      long normStep = norms[i] - (i == 0 ? 0 : norms[i - 1]) - 1;
      int freqBits = Math.min(freqStep, FREQ_ESCAPE);
      int normBits = normStep >= 0 && normStep < NORM_ESCAPE ? (int) normStep : NORM_ESCAPE;
      out.writeByte((byte) ((i == size - 1 ? LAST_PAIR : 0) | freqBits << FREQ_SHIFT | normBits));
      if (freqBits == FREQ_ESCAPE) {
        out.writeVInt(freqStep - FREQ_ESCAPE);
      }
      if (normBits == NORM_ESCAPE) {
        out.writeZLong(normStep - NORM_ESCAPE);
      }
    }
  }

  /** Reads what {@link #write} wrote into {@code pairs}, or passes over it. */
  public static void read(ByteCursor in, @Nullable ImpactPairs pairs, FileWindow file)
      throws IOException {
    long freq = 0;
    long norm = 0;
    int head;
    do {
      head = in.readByte();
      int freqStep = (head >>> FREQ_SHIFT) & FREQ_ESCAPE;
      int normStep = head & NORM_ESCAPE;
      freq += 1 + freqStep + (freqStep == FREQ_ESCAPE ? in.readVLong() : 0);
      norm += 1 + normStep + (normStep == NORM_ESCAPE ? in.readZLong() : 0);
      if (freq < 1 || freq > Integer.MAX_VALUE) {
        throw file.corrupt("an impact has the frequency " + freq);
      }
      if (pairs != null) {
        pairs.add((int) freq, norm);
      }
    } while ((head & LAST_PAIR) == 0);
  }
}
