package dev.succinct.codec.postings.impacts;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.SmallFloat;

/**
 * Cuts a long list into a second row of windows, for a query of that term alone. Each doc that
 * would enter a running top {@link #TOP} is a hot window of its own, and each stretch between two
 * is a cold one, which the query then skips whole.
 *
 * <p>Only the cuts depend on a guess at the similarity, which is BM25 with its usual settings. Each
 * window has its exact pairs, so a wrong guess costs time and never a hit.
 */
final class HotWindowsWriter {
  /** A little over the usual page, so that a few deleted docs change nothing. */
  private static final int TOP = 16;

  /** Lucene scores about this many hits before it skips any, so they get no such windows. */
  private static final int WARM_UP = 1024;

  /** A shorter list gains too little for the bytes. */
  private static final int MIN_DOCS = 4096;

  /** A list with more is one whose scores keep rising, and gets no such windows. */
  private static final int MAX_HOT = 512;

  private final int maxDoc;

  /** By norm: what a frequency is multiplied by to rank docs as BM25 does. */
  private final float[] weights = new float[256];

  /** The best scores so far, rising. */
  private final float[] top = new float[TOP];

  private final Frontier window = new Frontier();
  private final ByteBuffersDataOutput records = ByteBuffersDataOutput.newResettableInstance();
  private int rank;
  private int hotDocs;
  private int warmUpEnd;
  private int windowsEnd;

  /** Reads all the norms of the field, for their mean. */
  HotWindowsWriter(NumericDocValues norms, int maxDoc) throws IOException {
    this.maxDoc = maxDoc;
    double sum = 1;
    long count = 1;
    for (; norms.nextDoc() != NumericDocValues.NO_MORE_DOCS; count++) {
      sum += SmallFloat.byte4ToInt((byte) norms.longValue());
    }
    for (int norm = 0; norm < weights.length; norm++) {
      double length = SmallFloat.byte4ToInt((byte) norm) * (double) count / sum;
      weights[norm] = (float) (1 / (0.25 + 0.75 * length));
    }
  }

  private boolean entersTop(int freq, long norm) {
    return score(freq, norm) > top[0];
  }

  private float score(int freq, long norm) {
    return freq * weights[(int) norm & 0xFF];
  }

  /** Adds a block, whose best pairs are {@code best}. */
  void addBlock(int[] docs, int[] repeats, long[] norms, int n, Frontier best) throws IOException {
    boolean warm = rank >= WARM_UP;
    rank += n;
    if (!warm) {
      warmUpEnd = docs[n - 1];
      windowsEnd = warmUpEnd;
    }
    boolean anyHot = false;
    for (int i = 0; i < best.size(); i++) {
      anyHot |= entersTop(best.freq(i), best.norm(i));
    }
    if (!anyHot || hotDocs > MAX_HOT) {
      if (warm) {
        window.addAll(best);
      }
      return;
    }
    for (int i = 0; i < n; i++) {
      int freq = repeats[i] + 1;
      boolean hot = entersTop(freq, norms[i]);
      if (hot) {
        enterTop(score(freq, norms[i]));
      }
      if (warm && hot) {
        close(docs[i] - 1, true);
        window.add(freq, norms[i]);
        close(docs[i], false);
        hotDocs++;
      } else if (warm) {
        window.add(freq, norms[i]);
      }
    }
  }

  private void enterTop(float score) {
    int i = 0;
    for (; i < TOP - 1 && top[i + 1] < score; i++) {
      top[i] = top[i + 1];
    }
    top[i] = score;
  }

  private void close(int last, boolean cold) throws IOException {
    if (window.size() > 0) {
      records.writeVLong((long) (last - windowsEnd) << 1 | (cold ? 1 : 0));
      window.write(records);
      window.clear();
      windowsEnd = last;
    }
  }

  /** Writes the windows if they pay, and forgets the list. */
  void write(DataOutput out) throws IOException {
    close(maxDoc - 1, true);
    if (rank >= MIN_DOCS && hotDocs <= MAX_HOT) {
      out.writeVInt(warmUpEnd);
      records.copyTo(out);
    }
    records.reset();
    Arrays.fill(top, 0);
    rank = 0;
    hotDocs = 0;
  }
}
