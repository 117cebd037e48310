package dev.succinct.codec.columns.sets;

import dev.succinct.codec.columns.numbers.Longs;
import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.codec.columns.numbers.ReadAhead;
import dev.succinct.codec.columns.numbers.SlowCall;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.FixedBitSet;

/**
 * A dense set: a bitmap in groups of four words, each group led by the count of the keys before it.
 * A rank needs one group, wherever the last one was.
 */
final class RankedBitmap extends RankedSet {
  private static final int GROUP_WORDS = 4;
  private static final int GROUP_SHIFT = 8;
  private static final int COUNT_BYTES = 5;
  private static final long COUNT_MASK = Bits.mask(COUNT_BYTES * Byte.SIZE);
  private static final int GROUP_BYTES = COUNT_BYTES + GROUP_WORDS * Long.BYTES;

  private static final SlowCall LOAD = new SlowCall(MethodHandles.lookup(), "load");
  private static final SlowCall FAR_CEILING = new SlowCall(MethodHandles.lookup(), "farCeiling");

  private final Region region;
  private final ReadAhead groups;
  private final long size;
  private final long first;
  private final long last;

  // The window: for each of some words from firstWord on, its bits and the keys before it.
  private long firstWord;
  private long wordCount;
  private long[] cells = new long[2 * GROUP_WORDS];

  RankedBitmap(StoredSet set, Region region) throws IOException {
    this.region = region;
    groups = new ReadAhead(region);
    size = set.size();
    first = set.first();
    last = set.last();
  }

  /** The bitmap has the groups from that of the first key to that of the last. */
  static long bytes(long first, long last) {
    return ((last >>> GROUP_SHIFT) - (first >>> GROUP_SHIFT) + 1) * GROUP_BYTES;
  }

  /** Where the word of {@code x} is in the cells, once it is there. */
  private int cell(long x) throws IOException {
    long word = (x >>> 6) - firstWord;
    return 2 * (int) (word >= 0 && word < wordCount ? word : LOAD.call(this, x));
  }

  /** Moves the window to start at the group of {@code x}, and returns which word has it. */
  long load(long x) throws IOException {
    wordCount = 0;
    long at = ((x >>> GROUP_SHIFT) - (first >>> GROUP_SHIFT)) * GROUP_BYTES;
    if (at < 0 || at >= region.length()) {
      cells[0] = 0;
      cells[1] = at < 0 ? 0 : size;
      firstWord = x >>> 6;
      wordCount = 1;
      return 0;
    }
    groups.require(at, GROUP_BYTES);
    int words = (int) (groups.end - at) / GROUP_BYTES * GROUP_WORDS;
    long[] out = cells.length < 2 * words ? new long[4 * words] : cells;
    cells = out;
    byte[] bytes = groups.bytes;
    int offset = (int) (at - groups.start);
    long rank = Bits.word(bytes, offset) & COUNT_MASK;
    for (int i = 0; i < words; i++) {
      long bits = Bits.word(bytes, offset + Long.BYTES * i + COUNT_BYTES * (1 + (i >>> 2)));
      out[2 * i] = bits;
      out[2 * i + 1] = rank;
      rank += Long.bitCount(bits);
    }
    if (rank > size) {
      throw region.corrupt("a set has more than its " + size + " keys");
    }
    firstWord = (x >>> GROUP_SHIFT) * GROUP_WORDS;
    wordCount = words;
    return (x >>> 6) - firstWord;
  }

  @Override
  public long rankThrough(long x) throws IOException {
    int cell = cell(x);
    return cells[cell + 1] + Long.bitCount(cells[cell] << ~x);
  }

  @Override
  public long indexOf(long x) throws IOException {
    int cell = cell(x);
    long through = cells[cell] << ~x;
    return through < 0 ? cells[cell + 1] + Long.bitCount(through) - 1 : -1;
  }

  @Override
  public long wordAt(long x) throws IOException {
    int cell = cell(x);
    return cells[cell];
  }

  @Override
  public long ceiling(long x) throws IOException {
    long rest = wordAt(x) >>> x;
    return rest == 0 ? firstInLaterWord(x) : checked(x + Long.numberOfTrailingZeros(rest));
  }

  private long firstInLaterWord(long x) throws IOException {
    long next = (x | 63) + 1;
    long word = wordAt(next);
    return word == 0
        ? FAR_CEILING.call(this, next)
        : checked(next + Long.numberOfTrailingZeros(word));
  }

  /** The ceiling of a number whose word is empty. */
  long farCeiling(long x) throws IOException {
    long rank = rankThrough(x);
    long key = rank == size ? NONE : select(rank);
    if (key < x) {
      throw region.corrupt("the counts of a set do not rise");
    }
    return key;
  }

  private long checked(long key) throws IOException {
    if (key < first || key > last) {
      throw region.corrupt("key " + key + " is outside its set");
    }
    return key;
  }

  @Override
  public long select(long rank) throws IOException {
    if (!holds(rank)) {
      load(groupOf(rank) << GROUP_SHIFT);
      if (!holds(rank)) {
        throw region.corrupt("a set has no key of rank " + rank);
      }
    }
    // The last word with no more keys before it than the rank.
    int word = 0;
    for (int left = (int) wordCount; left > 1; left -= left >>> 1) {
      int probe = word + (left >>> 1);
      word = cells[2 * probe + 1] <= rank ? probe : word;
    }
    int bit = Bits.selectInWord(cells[2 * word], (int) (rank - cells[2 * word + 1]));
    return checked(((firstWord + word) << 6) + bit);
  }

  private boolean holds(long rank) {
    int lastCell = 2 * ((int) wordCount - 1);
    return lastCell >= 0
        && rank >= cells[1]
        && rank < cells[lastCell + 1] + Long.bitCount(cells[lastCell]);
  }

  /** The last group with no more keys before it than the rank. */
  private long groupOf(long rank) throws IOException {
    long count = region.length() / GROUP_BYTES;
    long here = ((firstWord + wordCount - 1) >> 2) - (first >>> GROUP_SHIFT);
    // The group is in [low, high). Most are near the window, so the search gallops from there.
    long low = wordCount > 0 && rank >= cells[1] && here > 0 && here < count ? here : 0;
    long high = low + 1;
    for (long step = 1; high < count && keysBefore(high) <= rank; step *= 2) {
      low = high;
      high += step;
    }
    high = Math.min(high, count);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (keysBefore(middle) <= rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low + (first >>> GROUP_SHIFT);
  }

  private long keysBefore(long group) throws IOException {
    return groups.peek(group * GROUP_BYTES) & COUNT_MASK;
  }

  @Override
  public long keyAfter(long rank, long key) throws IOException {
    return ceiling(key + 1);
  }

  @Override
  public long runEnd(long key) throws IOException {
    long x = key & -Long.SIZE;
    long holes = ~wordAt(x) & (-2L << key);
    while (holes == 0) {
      x += Long.SIZE;
      holes = ~wordAt(x);
    }
    return checked(x + Long.numberOfTrailingZeros(holes) - 1) + 1;
  }

  @Override
  public void addTo(int from, int to, FixedBitSet bits, int offset) throws IOException {
    long end = Math.min(to, last + 1);
    for (long x = from; x < end; x = (x | 63) + 1) {
      long rest = wordAt(x) >>> x;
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
      out.writeInt((int) total);
      out.writeByte((byte) (total >>> Integer.SIZE));
      for (long bits : words) {
        out.writeLong(bits);
        total += Long.bitCount(bits);
      }
      Arrays.fill(words, 0);
      group++;
    }
  }
}
