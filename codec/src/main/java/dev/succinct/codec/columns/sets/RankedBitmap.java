package dev.succinct.codec.columns.sets;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;

/**
 * A dense set: a bitmap in groups of four words, each group led by a long of counts. Its top 40
 * bits count the keys before the group, and its three low bytes those of the group before its
 * second, third and fourth word. A rank is then two reads from one place, wherever the last was.
 */
final class RankedBitmap extends RankedSet {
  private static final int GROUP_WORDS = 4;
  private static final int GROUP_SHIFT = 8;
  private static final int GROUP_BYTES = (1 + GROUP_WORDS) * Long.BYTES;
  private static final int TOTAL_SHIFT = 24;

  private final Region region;
  private final RandomAccessInput in;
  private final long size;
  private final long first;
  private final long last;

  // The word that was last used, and how many keys come before it.
  private long wordIndex = -1;
  private long word;
  private long before;

  RankedBitmap(StoredSet set, Region region) throws IOException {
    this.region = region;
    in = region.open();
    size = set.size();
    first = set.first();
    last = set.last();
  }

  /** The bitmap has the groups from that of the first key to that of the last. */
  static long bytes(long first, long last) {
    return ((last >>> GROUP_SHIFT) - (first >>> GROUP_SHIFT) + 1) * GROUP_BYTES;
  }

  private void moveTo(long x) throws IOException {
    if (x >>> 6 != wordIndex) {
      load(x >>> 6);
    }
  }

  private void load(long index) throws IOException {
    long bits = 0;
    long rank = index < first >>> 6 ? 0 : size;
    if (index >= first >>> 6 && index <= last >>> 6) {
      long group = ((index >>> 2) - (first >>> GROUP_SHIFT)) * GROUP_BYTES;
      int inGroup = (int) index & (GROUP_WORDS - 1);
      long counts = in.readLong(group);
      bits = in.readLong(group + Long.BYTES * (1 + inGroup));
      rank = (counts >>> TOTAL_SHIFT) + (((counts << Byte.SIZE) >>> (Byte.SIZE * inGroup)) & 0xFF);
      if (rank + Long.bitCount(bits) > size) {
        throw region.corrupt("a set has more than its " + size + " keys");
      }
    }
    wordIndex = index;
    word = bits;
    before = rank;
  }

  @Override
  public long rankThrough(long x) throws IOException {
    moveTo(x);
    return before + Long.bitCount(word << ~x);
  }

  @Override
  public long indexOf(long x) throws IOException {
    moveTo(x);
    long through = word << ~x;
    return through < 0 ? before + Long.bitCount(through) - 1 : -1;
  }

  @Override
  public long ceiling(long x) throws IOException {
    moveTo(x);
    long rest = word >>> x;
    return rest == 0 ? firstInLaterWord(x) : checked(x + Long.numberOfTrailingZeros(rest));
  }

  private long firstInLaterWord(long x) throws IOException {
    long rank = before + Long.bitCount(word);
    if (rank == size) {
      return NONE;
    }
    load(wordIndex + 1);
    long key = word == 0 ? select(rank) : (wordIndex << 6) + Long.numberOfTrailingZeros(word);
    if (key < x) {
      throw region.corrupt("the counts of a set do not rise");
    }
    return checked(key);
  }

  private long checked(long key) throws IOException {
    if (key < first || key > last) {
      throw region.corrupt("key " + key + " is outside its set");
    }
    return key;
  }

  @Override
  public long select(long rank) throws IOException {
    if (rank < before || rank >= before + Long.bitCount(word)) {
      loadWordOf(rank);
    }
    return checked((wordIndex << 6) + Bits.selectInWord(word, (int) (rank - before)));
  }

  private void loadWordOf(long rank) throws IOException {
    long groups = region.length() / GROUP_BYTES;
    long here = (wordIndex >> 2) - (first >>> GROUP_SHIFT);
    // The group is in [low, high). Most are near the last one, so the search gallops from there.
    long low = rank >= before && here > 0 && here < groups ? here : 0;
    long high = low + 1;
    for (long step = 1; high < groups && keysBefore(high) <= rank; step *= 2) {
      low = high;
      high += step;
    }
    high = Math.min(high, groups);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (keysBefore(middle) <= rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    long counts = in.readLong(low * GROUP_BYTES);
    long rest = rank - (counts >>> TOTAL_SHIFT);
    long index = (low + (first >>> GROUP_SHIFT)) * GROUP_WORDS;
    for (int shift = 0; shift < TOTAL_SHIFT; shift += Byte.SIZE) {
      // Adds 1 if that many keys or fewer come before the next word.
      index += (((counts >>> shift) & 0xFF) - rest - 1) >>> 63;
    }
    load(index);
    if (rank < before || rank >= before + Long.bitCount(word)) {
      throw region.corrupt("a set has no key of rank " + rank);
    }
  }

  private long keysBefore(long group) throws IOException {
    return in.readLong(group * GROUP_BYTES) >>> TOTAL_SHIFT;
  }

  @Override
  public long runEnd(long key) throws IOException {
    moveTo(key);
    long holes = ~word & (-2L << key);
    while (holes == 0) {
      load(wordIndex + 1);
      holes = ~word;
    }
    return checked((wordIndex << 6) + Long.numberOfTrailingZeros(holes) - 1) + 1;
  }

  @Override
  public void addTo(int from, int to, FixedBitSet bits, int offset) throws IOException {
    long end = Math.min(to, last + 1);
    for (long x = from; x < end; x = (x | 63) + 1) {
      moveTo(x);
      long rest = word >>> x;
      or(bits, (int) (x - offset), end - x < Long.SIZE ? rest & Bits.mask((int) (end - x)) : rest);
    }
  }

  /** Writes the bitmap of keys that rise, of which there is at least one. */
  static void write(Longs keys, long first, DataOutput out) throws IOException {
    Groups groups = new Groups(first >>> GROUP_SHIFT, out);
    keys.scan(groups);
    groups.flush();
  }

  private static final class Groups implements Longs.Sink {
    private final DataOutput out;
    private final long[] words = new long[GROUP_WORDS];
    private long group;
    private long total;

    Groups(long group, DataOutput out) {
      this.group = group;
      this.out = out;
    }

    @Override
    public void accept(long[] keys, int n) throws IOException {
      for (int i = 0; i < n; i++) {
        while (keys[i] >>> GROUP_SHIFT > group) {
          flush();
        }
        words[(int) (keys[i] >>> 6) & (GROUP_WORDS - 1)] |= 1L << keys[i];
      }
    }

    void flush() throws IOException {
      long counts = total << TOTAL_SHIFT;
      long inGroup = Long.bitCount(words[0]);
      for (int i = 1; i < GROUP_WORDS; i++) {
        counts |= inGroup << (Byte.SIZE * (i - 1));
        inGroup += Long.bitCount(words[i]);
      }
      out.writeLong(counts);
      for (long bits : words) {
        out.writeLong(bits);
      }
      Arrays.fill(words, 0);
      total += inGroup;
      group++;
    }
  }
}
