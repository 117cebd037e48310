package dev.succinct.codec.postings.docs;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.codec.postings.ints.PackedRows;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.LongsRef;

/**
 * A dense list, read in place: a bit for each doc of the segment, a rank entry for each 512 bits,
 * and the doc of every {@code 2^shift}-th rank. It keeps no place of its own.
 *
 * <p>An entry counts the docs before the middle of each of its four pairs of words, so a rank takes
 * the entry and the doc's own word, whichever half that is. The first count is in the high 32 bits,
 * and the others are 9 bits each, relative to it.
 *
 * <p>Whatever the bytes are, a doc that it returns is in the segment. A rank may be anything.
 */
public final class FlatBitmap {
  /** How many ints {@link #copyDocs} may write past its limit. */
  public static final int SURPLUS = Long.SIZE + 4;

  /** A scan that finds too little in this many words takes the rank entries. */
  private static final int SCANNED_WORDS = 16;

  /** Covers a window of Lucene's bulk scorers wherever it starts. */
  private static final int COPIED_WORDS = 65;

  /** A longer run would save a scorer little more. */
  private static final int LONGEST_RUN = 1 << 14;

  private final FileWindow file;
  private final RandomAccessInput wordsIn;
  private final RandomAccessInput ranksIn;
  private final RandomAccessInput samplesIn;
  private final int maxDoc;
  private final int docWidth;

  /** The word of bit {@code maxDoc}, which exists so that it has a rank. */
  private final int lastWord;

  private long[] scratch = LongsRef.EMPTY_LONGS;
  private int docFreq;
  private int sampleShift;
  private long words;
  private long ranks;
  private long samples;

  /** A reader of the bitmaps in that file. */
  public FlatBitmap(FileWindow file, int maxDoc) throws IOException {
    this.file = file;
    wordsIn = file.stream();
    ranksIn = file.stream();
    samplesIn = file.stream();
    this.maxDoc = maxDoc;
    docWidth = Bits.width(maxDoc - 1);
    lastWord = maxDoc >>> 6;
  }

  /** Where an entry has the count of that pair. The first pair's bits are always zero. */
  static int countShift(int pair) {
    return 27 - 9 * pair;
  }

  /** Goes to the bitmap that ends at {@code end}. */
  public void resetToBefore(long end, int docs, long shift) throws IOException {
    if (shift < 0 || shift >= Integer.SIZE - 1) {
      throw file.corrupt("a bitmap has samples of shift " + shift);
    }
    docFreq = docs;
    sampleShift = (int) shift;
    samples = end - PackedRows.bytes(ListFormat.parts(docs, sampleShift), docWidth);
    ranks = samples - (long) Long.BYTES * ((lastWord >>> 3) + 1);
    words = ranks - (long) Long.BYTES * (lastWord + 1);
    file.checkRange(words, end - words);
  }

  /** Where the bitmap starts in the file. */
  public long start() {
    return words;
  }

  /** The docs below which {@link #window} holds no bit from outside the segment. */
  public int windowEnd() {
    return Math.max(0, maxDoc - Long.SIZE);
  }

  /** At least 57 bits from {@code doc} on, with zeros above them. */
  public long window(int doc) throws IOException {
    return wordsIn.readLong(words + (doc >>> 3)) >>> (doc & 7);
  }

  private long storedWord(int index) throws IOException {
    return wordsIn.readLong(words + ((long) index << 3));
  }

  /** The bits of the docs from {@code 64 * index} on. */
  long word(int index) throws IOException {
    return storedWord(index) & (index == lastWord ? (1L << maxDoc) - 1 : -1L);
  }

  /** Copies {@code count >= 1} words from {@code first} on. */
  void copyWords(int first, long[] into, int offset, int count) throws IOException {
    file.at(words + ((long) first << 3)).readLongs(into, offset, count);
    if (first + count > lastWord) {
      into[offset + count - 1] &= (1L << maxDoc) - 1;
    }
  }

  /** How many docs are below {@code doc}, for {@code 0 <= doc <= maxDoc}. */
  public int rank(int doc) throws IOException {
    long entry = ranksIn.readLong(ranks + ((doc >>> 9) << 3));
    long word = storedWord(doc >>> 6);
    int middle = (int) (entry >>> 32) + (((int) entry >>> countShift((doc >>> 7) & 3)) & 511);
    // The middle is the end of an even word and the start of an odd one.
    int wordEnd = middle + (Long.bitCount(word) & -((doc >>> 6) & 1));
    return wordEnd - Long.bitCount(word >>> doc);
  }

  /** The doc of that rank, for {@code 0 <= rank < docFreq}. */
  int select(int rank) throws IOException {
    long bit = (samples << 3) + (long) (rank >>> sampleShift) * docWidth;
    int sample = checked((int) PackedRows.read(samplesIn, bit, docWidth));
    int left = rank & ((1 << sampleShift) - 1);
    int index = sample >>> 6;
    int limit = Math.min(lastWord, index + SCANNED_WORDS);
    long word = storedWord(index) & (-1L << sample);
    for (int ones = Long.bitCount(word); ones <= left; ones = Long.bitCount(word)) {
      if (index == limit) {
        return selectByRanks(rank, index);
      }
      left -= ones;
      word = storedWord(++index);
    }
    return checked((index << 6) + Bits.selectInWord(word, left));
  }

  /** Crosses a hole by a binary search among the words from {@code low} on. */
  private int selectByRanks(int rank, int low) throws IOException {
    for (int high = lastWord; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (rank(middle << 6) <= rank) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long word = word(low);
    int left = rank - rank(low << 6);
    if (left < 0 || left >= Long.bitCount(word)) {
      throw file.corrupt("a bitmap has no doc of rank " + rank);
    }
    return (low << 6) + Bits.selectInWord(word, left);
  }

  private int checked(int doc) throws IOException {
    if (doc >= maxDoc) {
      throw file.corrupt("a bitmap has doc " + doc + " of " + maxDoc);
    }
    return doc;
  }

  /** The least doc {@code >= target}, for {@code target >= 0}, or {@code NO_MORE_DOCS}. */
  public int successor(int target) throws IOException {
    if (target >= maxDoc) {
      return NO_MORE_DOCS;
    }
    int index = target >>> 6;
    int limit = Math.min(lastWord, index + SCANNED_WORDS);
    long word = word(index) & (-1L << target);
    while (word == 0 && index < limit) {
      word = word(++index);
    }
    if (word != 0) {
      return (index << 6) + Long.numberOfTrailingZeros(word);
    }
    int rank = index == lastWord ? docFreq : rank(index << 6);
    if (rank < 0 || rank >= docFreq) {
      return NO_MORE_DOCS;
    }
    int doc = selectByRanks(rank, index);
    if (doc < target) {
      throw file.corrupt("the ranks of a bitmap lead back from doc " + target);
    }
    return doc;
  }

  /** One past the run of docs that starts with {@code doc}, or past a long part of it. */
  public int runEnd(int doc) throws IOException {
    int index = doc >>> 6;
    int limit = Math.min(lastWord, index + (LONGEST_RUN >>> 6));
    long missing = ~word(index) & (-1L << doc);
    while (missing == 0 && index < limit) {
      missing = ~word(++index);
    }
    return (index << 6) + Long.numberOfTrailingZeros(missing);
  }

  /** Sets bit {@code doc - offset} of {@code out} for each doc in {@code [from, to)}. */
  public void addTo(int from, int to, long[] out, int offset) throws IOException {
    if (scratch.length == 0) {
      scratch = new long[COPIED_WORDS + 2];
    }
    // The copied words lie between two zero words, so that each output word is made of two.
    long[] copy = scratch;
    int shift = offset & 63;
    while (from < to) {
      int first = from >>> 6;
      int count = Math.min(COPIED_WORDS, ((to - 1) >>> 6) - first + 1);
      int end = Math.min(to, (first + count) << 6);
      copyWords(first, copy, 1, count);
      copy[1] &= -1L << from;
      copy[count] &= -1L >>> -end;
      copy[count + 1] = 0;
      int delta = (offset >> 6) - first + 1;
      for (int i = (from - offset) >> 6, last = (end - 1 - offset) >> 6; i <= last; i++) {
        out[i] |= (copy[i + delta] >>> shift) | (copy[i + delta + 1] << 1 << (63 - shift));
      }
      from = end;
    }
  }

  /**
   * Writes docs of {@code [from, to)} to {@code out} from index {@code at}, a word at a time, until
   * the index reaches {@code limit} or a stretch of words has been read. Returns the next index.
   */
  public int copyDocs(int from, int to, int[] out, int at, int limit) throws IOException {
    int index = from >>> 6;
    int last = (to - 1) >>> 6;
    int stop = Math.min(last, index + COPIED_WORDS);
    for (long word = storedWord(index) & (-1L << from); ; word = storedWord(++index)) {
      if (index == last) {
        word &= -1L >>> -to;
      }
      int base = index << 6;
      int end = at + Long.bitCount(word);
      // Four at a time, whether or not there are four: that costs less than a wrong prediction.
      for (; at < end; at += 4) {
        out[at] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
        out[at + 1] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
        out[at + 2] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
        out[at + 3] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
      }
      at = end;
      if (index == stop || at >= limit) {
        return at;
      }
    }
  }
}
