package dev.succinct.fid;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.Coding;
import java.util.Arrays;

/**
 * A page: consecutive blocks and their directory in one byte array, the paper's chunked storage
 * (section 6). A Java object for each block would cost more than the treap saves.
 *
 * <pre>
 *   page  = entry^(blocks + 1), slot^blocks, spare bytes, Bits.PADDING
 *   entry = start:31 rank:14 offset:16 coding:3        one long, highest field first
 * </pre>
 *
 * <p>Block i holds keys of {@code [start(i), start(i + 1))}, less {@code start(i)}, in the slot
 * {@code [offset(i), offset(i + 1))}. {@code rank(i)} keys of the page lie before it. The last
 * entry only closes these ranges, and the first offset tells how many entries there are.
 */
final class Page {
  /** The most keys that an entry can count. Their blocks cannot outgrow 16 bits of offset. */
  static final int MAX_KEYS = (1 << 14) - 1;

  private static final int OFFSET_SHIFT = Coding.ID_BITS;
  private static final int RANK_SHIFT = OFFSET_SHIFT + 16;
  private static final int START_SHIFT = RANK_SHIFT + 14;

  private Page() {}

  /** A page of one block, whose zeroed slot the caller fills. */
  static byte[] allocate(int start, int end, int n, Coding coding, int room) {
    int offset = 2 * Long.BYTES;
    byte[] page = new byte[offset + room + Bits.PADDING];
    setEntry(page, 0, entry(start, 0, offset) | coding.id());
    setEntry(page, 1, entry(end, n, offset + room));
    return page;
  }

  static int blocks(byte[] page) {
    return offset(page, 0) / Long.BYTES - 1;
  }

  static int size(byte[] page) {
    return rank(page, blocks(page));
  }

  static int start(byte[] page, int block) {
    return (int) (entry(page, block) >>> START_SHIFT);
  }

  static int rank(byte[] page, int block) {
    return (int) (entry(page, block) >>> RANK_SHIFT) & MAX_KEYS;
  }

  static int offset(byte[] page, int block) {
    return (int) (entry(page, block) >>> OFFSET_SHIFT) & 0xFFFF;
  }

  static Coding coding(byte[] page, int block) {
    return Coding.byId((int) (entry(page, block) & Bits.mask(Coding.ID_BITS)));
  }

  static int count(byte[] page, int block) {
    return rank(page, block + 1) - rank(page, block);
  }

  static int universe(byte[] page, int block) {
    return start(page, block + 1) - start(page, block);
  }

  static int room(byte[] page, int block) {
    return offset(page, block + 1) - offset(page, block);
  }

  /** The block whose interval holds x. */
  static int blockOfKey(byte[] page, int x) {
    return floor(page, START_SHIFT, Integer.MAX_VALUE, x);
  }

  /** The block that holds the page's key of that rank. */
  static int blockOfRank(byte[] page, int rank) {
    return floor(page, RANK_SHIFT, MAX_KEYS, rank);
  }

  /**
   * The last block whose field is at most the value, by a binary search that masks in place of
   * branching.
   */
  private static int floor(byte[] page, int shift, int mask, int value) {
    int block = 0;
    for (int left = blocks(page); left > 1; left -= left >>> 1) {
      int field = (int) (entry(page, block + (left >>> 1)) >>> shift) & mask;
      block += (left >>> 1) & ~((value - field) >> 31);
    }
    return block;
  }

  /** Writes a block's keys, each plus {@code base}, to the start of {@code out}. */
  static void decode(byte[] page, int block, int base, int[] out) {
    coding(page, block)
        .blocks()
        .decode(page, offset(page, block), count(page, block), universe(page, block), base, out);
  }

  /** Records that a block has gained or lost a key. */
  static void addToCount(byte[] page, int block, int change) {
    addToEntriesAfter(page, block, (long) change << RANK_SHIFT);
  }

  /**
   * Grows or shrinks a slot at its end. Returns this page, or a copy if it lacks room or would have
   * over twice the {@code spare} bytes.
   */
  static byte[] resize(byte[] page, int block, int room, int spare) {
    int growth = room - room(page, block);
    int next = offset(page, block + 1);
    int end = offset(page, blocks(page));
    int needed = end + growth + Bits.PADDING;
    byte[] resized = page;
    if (needed > page.length || needed < page.length - Math.max(7, 2 * spare)) {
      int extra = growth > 0 ? Math.min(spare, end / 16) : 0;
      // The JVM rounds an array up to eight bytes anyway.
      resized = Arrays.copyOf(page, (needed + extra + 7) & -8);
    }
    System.arraycopy(page, next, resized, next + growth, end - next);
    addToEntriesAfter(resized, block, (long) growth << OFFSET_SHIFT);
    return resized;
  }

  /** A new page of the blocks {@code [from, to)}, which may be none. */
  static byte[] slice(byte[] page, int from, int to) {
    int bytes = offset(page, to) - offset(page, from);
    int directory = (to - from + 1) * Long.BYTES;
    byte[] slice = new byte[directory + bytes + Bits.PADDING];
    copyBlocks(page, from, to, slice, 0, 0, directory);
    return slice;
  }

  /** A new page of all blocks of adjacent pages. */
  static byte[] join(byte[]... pages) {
    int directory = Long.BYTES;
    int bytes = 0;
    for (byte[] page : pages) {
      directory += blocks(page) * Long.BYTES;
      bytes += offset(page, blocks(page)) - offset(page, 0);
    }
    byte[] joined = new byte[directory + bytes + Bits.PADDING];
    setEntry(joined, 0, entry(0, 0, directory));
    int block = 0;
    for (byte[] page : pages) {
      copyBlocks(page, 0, blocks(page), joined, block, rank(joined, block), offset(joined, block));
      block += blocks(page);
    }
    return joined;
  }

  /** Copies blocks with their entries, the closing one too, to the given block, rank and offset. */
  private static void copyBlocks(
      byte[] page, int from, int to, byte[] target, int block, int rank, int offset) {
    long change = entry(0, rank, offset) - entry(0, rank(page, from), offset(page, from));
    for (int i = from; i <= to; i++) {
      setEntry(target, block + i - from, entry(page, i) + change);
    }
    System.arraycopy(
        page, offset(page, from), target, offset, offset(page, to) - offset(page, from));
  }

  private static void addToEntriesAfter(byte[] page, int block, long change) {
    for (int i = blocks(page); i > block; i--) {
      setEntry(page, i, entry(page, i) + change);
    }
  }

  private static long entry(int start, int rank, int offset) {
    return (long) start << START_SHIFT | (long) rank << RANK_SHIFT | (long) offset << OFFSET_SHIFT;
  }

  private static long entry(byte[] page, int block) {
    return Bits.word(page, block * Long.BYTES);
  }

  private static void setEntry(byte[] page, int block, long entry) {
    Bits.setWord(page, block * Long.BYTES, entry);
  }
}
