package dev.succinct.fid;

import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.WordCoding;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * The queries of a {@link DynamicFid} and of its snapshots (paper, section 6). Each descends the
 * branches to a page, finds a block there, and asks the block.
 */
abstract class TreeFid implements Fid {
  private static final int[] NO_KEYS = new int[0];

  /** A {@link Branch}, a {@link Page}, or null if the set is empty. */
  abstract @Nullable Object root();

  @Override
  public boolean contains(int x) {
    Objects.checkIndex(x, universe());
    Object root = root();
    return root != null && BlockCoding.keyOf(seek(root, x)) == x;
  }

  @Override
  public int rank(int x) {
    Objects.checkIndex(x, universe() + 1L);
    Object root = root();
    return root == null || x == universe() ? size() : BlockCoding.rankOf(seek(root, x));
  }

  @Override
  public int select(int i) {
    int rank = Objects.checkIndex(i, size());
    Object node = Objects.requireNonNull(root());
    while (node instanceof Branch branch) {
      int child = branch.childOfRank(rank);
      rank -= branch.rank(child);
      node = branch.children[child];
    }
    byte[] page = (byte[]) node;
    int block = Page.blockOfRank(page, rank);
    rank -= Page.rank(page, block);
    BlockCoding coding = Page.coding(page, block).blocks();
    int offset = Page.offset(page, block);
    int key =
        coding.select(page, offset, Page.count(page, block), Page.universe(page, block), rank);
    return Page.start(page, block) + key;
  }

  @Override
  public int successor(int x) {
    Objects.checkIndex(x, universe() + 1L);
    Object root = root();
    if (root == null || x == universe()) {
      return NONE;
    }
    long hit = seek(root, x);
    int rank = BlockCoding.rankOf(hit);
    return BlockCoding.keyOf(hit) != NONE || rank == size() ? BlockCoding.keyOf(hit) : select(rank);
  }

  @Override
  public void addTo(long[] words) {
    Objects.checkFromIndexSize(0, universe(), (long) words.length * Long.SIZE);
    Object root = root();
    if (root != null) {
      addTo(root, words, NO_KEYS);
    }
  }

  /** Returns the buffer for decoded keys, which it may have replaced with a longer one. */
  private static int[] addTo(Object node, long[] words, int[] buffer) {
    if (node instanceof Branch branch) {
      for (Object child : branch.children) {
        buffer = addTo(child, words, buffer);
      }
      return buffer;
    }
    byte[] page = (byte[]) node;
    for (int block = 0; block < Page.blocks(page); block++) {
      int n = Page.count(page, block);
      int start = Page.start(page, block);
      if (Page.coding(page, block).blocks() instanceof WordCoding coding) {
        int universe = Page.universe(page, block);
        coding.addTo(page, Page.offset(page, block), n, universe, 0, universe, words, start);
      } else {
        buffer = buffer.length < n ? new int[n] : buffer;
        Page.decode(page, block, start, buffer);
        for (int i = 0; i < n; i++) {
          words[buffer[i] >>> 6] |= 1L << buffer[i];
        }
      }
    }
    return buffer;
  }

  /** The rank of x, and the least key at or after it in its block, or else {@link #NONE}. */
  private static long seek(Object root, int x) {
    int rank = 0;
    Object node = root;
    while (node instanceof Branch branch) {
      int child = branch.childOfKey(x);
      rank += branch.rank(child);
      node = branch.children[child];
    }
    byte[] page = (byte[]) node;
    int block = Page.blockOfKey(page, x);
    int start = Page.start(page, block);
    long hit = seek(page, block, x - start);
    int key = BlockCoding.keyOf(hit);
    return BlockCoding.hit(
        rank + Page.rank(page, block) + BlockCoding.rankOf(hit),
        key == Page.universe(page, block) ? NONE : start + key);
  }

  /** {@link BlockCoding#seek} in a block. */
  static long seek(byte[] page, int block, int key) {
    BlockCoding coding = Page.coding(page, block).blocks();
    int offset = Page.offset(page, block);
    return coding.seek(page, offset, Page.count(page, block), Page.universe(page, block), key);
  }

  /** A set that never changes. Its fields are final, so any thread may read it. */
  static final class Snapshot extends TreeFid {
    private final int universe;
    private final int size;
    private final @Nullable Object root;

    Snapshot(int universe, int size, @Nullable Object root) {
      this.universe = universe;
      this.size = size;
      this.root = root;
    }

    @Override
    public int universe() {
      return universe;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    @Nullable Object root() {
      return root;
    }

    @Override
    public PrimitiveIterator.OfInt iterator(int from) {
      return new Keys(this, from == 0 ? 0 : rank(from));
    }
  }

  /** Decodes a block at a time. */
  private static final class Keys implements PrimitiveIterator.OfInt {
    private final Snapshot set;
    private int[] buffer = NO_KEYS;
    private int next;
    private int end;

    /** The rank of the first key after the buffer. */
    private int nextRank;

    Keys(Snapshot set, int firstRank) {
      this.set = set;
      nextRank = firstRank;
    }

    @Override
    public boolean hasNext() {
      return next < end || nextRank < set.size;
    }

    @Override
    public int nextInt() {
      if (next == end) {
        refill();
      }
      return buffer[next++];
    }

    private void refill() {
      if (nextRank == set.size) {
        throw new NoSuchElementException();
      }
      int rank = nextRank;
      Object node = Objects.requireNonNull(set.root);
      while (node instanceof Branch branch) {
        int child = branch.childOfRank(rank);
        rank -= branch.rank(child);
        node = branch.children[child];
      }
      byte[] page = (byte[]) node;
      int block = Page.blockOfRank(page, rank);
      next = rank - Page.rank(page, block);
      end = Page.count(page, block);
      nextRank += end - next;
      if (buffer.length < end) {
        buffer = new int[end];
      }
      Page.decode(page, block, Page.start(page, block), buffer);
    }
  }
}
