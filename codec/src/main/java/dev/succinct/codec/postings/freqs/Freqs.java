package dev.succinct.codec.postings.freqs;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.ints.IntCode;
import dev.succinct.codec.postings.ints.IntCursor;
import dev.succinct.fid.CorruptFidException;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * The frequencies of a list, by rank. One is read in place while a query only dips into the list.
 * Once it walks, or asks for positions, a window of them is decoded to running sums.
 *
 * <p>The window holds the ranks {@code [first, first + count)}, which lie in one block of the list.
 * {@code sums[i]} is the sum of its first {@code i} frequencies, each at least 1, modulo 2^32.
 */
public final class Freqs {
  private static final int[] ONES = IntStream.rangeClosed(0, BLOCK_SIZE).toArray();

  /** A query walks if the ranks that it asks for are, on a running average, closer than this. */
  private static final int WALKING_STEP = 10;

  /** A window starts at a multiple of this, so that it covers a group of positions too. */
  private static final int ALIGNMENT = 32;

  /** {@link #pace} is a mean step times this. */
  private static final int PACE_SCALE = 16;

  private final FileWindow file;
  private final IntCursor cursor = new IntCursor();
  private @Nullable FreqStream stream;

  /** The only block of a short list, whose frequencies follow its docs. */
  private @Nullable DocBlock shortList;

  private int docFreq;
  private long totalTermFreq;

  private int[] own = IntsRef.EMPTY_INTS;
  private int[] sums = ONES;
  private int first;
  private int count;

  private int lastAsked;
  private int pace;

  /** A reader of the frequencies in that file. */
  public Freqs(FileWindow file) {
    this.file = file;
  }

  /** The most bytes that the frequencies of a short list take. */
  public static int maxShortBytes(int docFreq, long totalTermFreq) {
    int code = IntCode.riceFor(totalTermFreq - docFreq, docFreq);
    return code == IntCode.ZEROS ? 0 : Bits.bytes((code + 3L) * docFreq);
  }

  /** Goes to a list. If that has several docs and they repeat the term, a source must follow. */
  public void reset(int docs, long total) {
    docFreq = docs;
    totalTermFreq = total;
    shortList = null;
    count = 0;
    lastAsked = 0;
    pace = 2 * WALKING_STEP * PACE_SCALE;
  }

  /** Reads from that block, which is loaded whenever a frequency is asked for. */
  public void readFrom(DocBlock block) {
    shortList = block;
  }

  /** Reads from the stream of a long list. */
  public void readFrom(long start, long end) throws IOException {
    if (stream == null) {
      stream = new FreqStream(file);
    }
    stream.reset(start, end, docFreq);
  }

  /** Whether the window has that rank. */
  public boolean holds(int rank) {
    int i = rank - first;
    return i >= 0 && i < count;
  }

  /** The frequency of a rank in the window. */
  public int held(int rank) {
    return sums[rank - first + 1] - sums[rank - first];
  }

  /** The sum of the frequencies of the ranks {@code [from, to)} of the window. */
  public long sum(int from, int to) {
    if (totalTermFreq <= Integer.MAX_VALUE) {
      int wrapped = sums[to - first] - sums[from - first];
      return wrapped;
    }
    long sum = 0;
    for (int rank = from; rank < to; rank++) {
      sum += held(rank);
    }
    return sum;
  }

  /** The frequency of a rank that is not in the window. */
  public int read(int rank) throws IOException {
    if (!enterPacked(rank, rank + 1)) {
      return held(rank);
    }
    if (!walks(rank)) {
      return requireNonNull(stream).get(rank);
    }
    decodeRest(rank & -ALIGNMENT);
    return held(rank);
  }

  /** Takes the step to this rank, which is past the window, as a sample of the query's steps. */
  private boolean walks(int rank) {
    pace += (Math.min(rank - lastAsked, 4 * WALKING_STEP) * PACE_SCALE - pace) >> 2;
    lastAsked = rank;
    return pace < WALKING_STEP * PACE_SCALE;
  }

  private void decodeRest(int from) throws IOException {
    decodePacked(from, Math.min(BLOCK_SIZE - (from & (BLOCK_SIZE - 1)), docFreq - from));
    lastAsked = from + count - 1;
  }

  /** Makes the window hold the ranks {@code [from, to)}: whole groups of 16 within one block. */
  public void cover(int from, int to) throws IOException {
    if ((from < first || to > first + count) && enterPacked(from, to)) {
      decodePacked(from, to - from);
    }
  }

  /** Writes the frequencies of {@code n} ranks to {@code out}, which has room for 15 more. */
  public void copy(int from, int n, float[] out) throws IOException {
    for (int at = 0; at < n; ) {
      int rank = from + at;
      int some = Math.min(n - at, BLOCK_SIZE - (rank & (BLOCK_SIZE - 1)));
      if (!(holds(rank) && holds(rank + some - 1)) && enterPacked(rank, rank + some)) {
        requireNonNull(stream).readFloats(rank, rank + some, out, at);
      } else {
        for (int i = 0; i < some; i++) {
          out[at + i] = held(rank + i);
        }
      }
      at += some;
    }
  }

  /** Enters the block of those ranks if it is packed. Otherwise makes all of it the window. */
  private boolean enterPacked(int from, int to) throws IOException {
    if (from < 0 || to > docFreq || to < 0) {
      throw file.corrupt("a list of " + docFreq + " docs has one of rank " + (to - 1));
    }
    boolean streamed = docFreq > BLOCK_SIZE && totalTermFreq > docFreq;
    if (streamed && requireNonNull(stream).enter(from)) {
      return true;
    }
    count = 0;
    first = from & -BLOCK_SIZE;
    int n = Math.min(BLOCK_SIZE, docFreq - first);
    if (totalTermFreq == docFreq) {
      sums = ONES;
    } else {
      decodeCoded(n);
    }
    count = n;
    return false;
  }

  private int[] ownSums(int n) {
    if (own.length <= n) {
      own = new int[(docFreq == 1 ? 1 : BLOCK_SIZE) + 1];
    }
    sums = own;
    return own;
  }

  private void decodePacked(int from, int n) throws IOException {
    count = 0;
    requireNonNull(stream).readSums(from, n, ownSums(BLOCK_SIZE));
    first = from;
    count = n;
  }

  private void decodeCoded(int n) throws IOException {
    int[] values = ownSums(n);
    try {
      if (docFreq == 1) {
        values[0] = (int) totalTermFreq;
      } else {
        if (shortList == null) {
          cursor.resetNamed(requireNonNull(stream).loadCoded(first), 0, n);
        } else {
          int code = IntCode.riceFor(totalTermFreq - n, n);
          cursor.reset(shortList.file().bytes(), shortList.docsEnd() << 3, n, code);
        }
        cursor.readAll(values, n, 1);
      }
    } catch (IndexOutOfBoundsException | CorruptFidException e) {
      throw file.corrupt("frequencies do not decode", e);
    }
    int sum = 0;
    int all = 0;
    for (int i = 0; i < n; i++) {
      int freq = values[i];
      all |= freq | (freq - 1);
      values[i] = sum;
      sum += freq;
    }
    values[n] = sum;
    // Callers size arrays and loops by a frequency, so it must stay near the term's total.
    if (all < 0 || Bits.width(all) > Bits.width(totalTermFreq)) {
      throw file.corrupt("a frequency is below 1 or above the term's total");
    }
  }
}
