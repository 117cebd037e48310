package dev.succinct.codec.postings.positions;

import dev.succinct.codec.postings.files.FileWindow;
import dev.succinct.codec.postings.ints.IntCursor;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Reads in place the position gaps of one group of docs, in a Rice code. From one pointer, the
 * unary prefixes go up and the payloads go down. So no length is needed to find either, and
 * skipping gaps is a multiply and a select.
 */
final class RiceReader {
  /** One load holds four payloads of this width. */
  static final int MAX_ORDER = 14;

  /** A group with more gaps is cut into chunks, which a reader skips without counting ones. */
  static final int MAX_GAPS = 4096;

  static final int MAX_PREFIX_BITS = 5 * MAX_GAPS;

  private final FileWindow file;
  private final RandomAccessInput in;
  private int order;

  /** The bit where the next prefix starts, and the one where the next payload ends. */
  private long prefix;

  private long payload;

  /** No prefix of the group starts at or after this bit, which is inside the file. */
  private long limit;

  RiceReader(FileWindow file) throws IOException {
    this.file = file;
    in = file.stream();
  }

  /** Goes before the first of {@code gaps} gaps. Callers skip and read no more than those. */
  void startGroup(long pointer, int groupOrder, long gaps) throws IOException {
    order = groupOrder;
    prefix = pointer;
    payload = pointer;
    limit = Math.min(file.end() << 3, pointer + MAX_PREFIX_BITS);
    if (gaps < 1 || gaps > MAX_GAPS || pointer >= limit || pointer < (gaps + 4) * order) {
      throw file.corrupt("a group of " + gaps + " positions is outside the file");
    }
  }

  /** Passes over {@code count >= 1} gaps. */
  void skip(int count) throws IOException {
    payload -= (long) count * order;
    long bit = prefix & ~7L;
    long ones = wordAt(bit) & (-1L << (prefix & 7));
    for (int found = Long.bitCount(ones); found < count; found = Long.bitCount(ones)) {
      count -= found;
      bit += Long.SIZE;
      ones = wordAt(bit);
    }
    prefix = bit + Bits.selectInWord(ones, count - 1) + 1;
  }

  private long wordAt(long bit) throws IOException {
    if (bit >= limit) {
      throw file.corrupt("a group has fewer positions than its docs");
    }
    return in.readLong(bit >>> 3) >>> (bit & 7);
  }

  /**
   * Reads {@code n >= 1} gaps, and writes their running sums, from {@code sum} on. It takes four at
   * a time and may write {@link IntCursor#SURPLUS} more, so most docs take no branch that depends
   * on how many positions they have.
   */
  void read(int[] out, int n, int sum) throws IOException {
    int k = order;
    int mask = (1 << k) - 1;
    int i = 0;
    do {
      long ones = wordAt(prefix);
      int a = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int b = Long.numberOfTrailingZeros(ones);
      ones &= ones - 1;
      int c = Long.numberOfTrailingZeros(ones);
      int d = Long.numberOfTrailingZeros(ones & (ones - 1));
      int taken = Math.min(n - i, 4);
      int lastOne = ((a << 24 | b << 16 | c << 8 | d) >>> (-taken << 3)) & 0xFF;
      long low = payload - 4L * k;
      long bits = in.readLong(low >>> 3) >>> (low & 7);
      sum += (int) (bits >>> (3 * k)) & mask;
      if (lastOne == Long.SIZE) { // a prefix runs past the word
        long start = prefix;
        skip(1);
        sum += (int) (prefix - start - 1) << k;
        out[i++] = sum;
        continue;
      }
      // The zeros before a one are the sum of the prefixes so far.
      out[i] = sum + (a << k);
      sum += (int) (bits >>> (2 * k)) & mask;
      out[i + 1] = sum + ((b - 1) << k);
      sum += (int) (bits >>> k) & mask;
      out[i + 2] = sum + ((c - 2) << k);
      sum += ((int) bits & mask) + ((d - 3) << k);
      out[i + 3] = sum;
      prefix += lastOne + 1;
      payload -= (long) taken * k;
      i += 4;
    } while (i < n);
  }
}
