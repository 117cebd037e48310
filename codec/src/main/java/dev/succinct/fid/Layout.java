package dev.succinct.fid;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.treap.TreapWriter;

/**
 * What a {@link Mode} means for a {@link DynamicFid}: how large blocks, pages and branches are, and
 * which coding a block takes. None of it is stored, so all of it may be tuned.
 */
class Layout {
  private static final Layout FAST = new Layout(Mode.FAST, 256, 1024, 2048, 6144, 60);

  /**
   * A treap's time grows with its block, and the directory's share of the heap with small blocks
   * and pages. So the blocks keep to a narrow range, and the pages are as large as they can be.
   */
  private static final Layout COMPACT = new Layout(Mode.COMPACT, 336, 736, 5120, 11264, 60);

  /** For the codings whose length follows from the size and the universe of a block alone. */
  private static final byte[] UNREAD = new byte[0];

  final Mode mode;

  /** The paper's B and 4B. Only the sole block of a set holds fewer keys. */
  final int minBlock;

  final int maxBlock;

  // In keys, not bytes, since what a page costs is reckoned by the key.
  final int minPage;
  final int maxPage;

  final int minChildren;
  final int maxChildren;

  /** The bytes left free in a slot, so that most updates move no other block. */
  final int slack;

  /** The bytes left free in a page, so that it grows for some updates before it is copied. */
  final int spare;

  /** The coding that suits any block, and so bounds the size of all. */
  private final Coding general;

  Layout(Mode mode, int minBlock, int maxBlock, int minPage, int maxPage, int maxChildren) {
    this.mode = mode;
    this.minBlock = minBlock;
    this.maxChildren = maxChildren;
    this.maxBlock = maxBlock;
    this.minPage = minPage;
    this.maxPage = maxPage;
    minChildren = Math.max(2, maxChildren / 4);
    slack = mode == Mode.FAST ? 4 : 0;
    spare = mode == Mode.FAST ? 16 : 0;
    general = mode == Mode.FAST ? Coding.ELIAS_FANO : Coding.TREAP;
    if (minBlock < 2) {
      throw new IllegalArgumentException("a delete must leave a key in its block");
    }
    if (maxBlock < 2 * minBlock || maxPage < 2 * minPage + maxBlock) {
      throw new IllegalArgumentException("half of a full block or page must not be too small");
    }
    // A page just too small may join a full one, and a full branch gains a child before it splits.
    if (minPage - 1 + maxPage > Page.MAX_KEYS || maxChildren >= Long.SIZE - 1) {
      throw new IllegalArgumentException("blocks or branches are too large");
    }
  }

  static Layout of(Mode mode) {
    return switch (mode) {
      case FAST -> FAST;
      case COMPACT -> COMPACT;
    };
  }

  /** A page of one block: the keys {@code [from, to)}, which lie in {@code [start, end)}. */
  final byte[] encode(int[] keys, int from, int to, int start, int end) {
    int n = to - from;
    int[] local = new int[n];
    for (int i = 0; i < n; i++) {
      local[i] = keys[from + i] - start;
    }
    byte[] page = allocate(choose(local, n, end - start), local, start, end);
    if (write(Page.coding(page, 0), local, end - start, page) == BlockCoding.FAILED) {
      // The failure mode: half a bit a key more, until an update finds that the treap works again.
      page = allocate(Coding.ELIAS_FANO, local, start, end);
      write(Coding.ELIAS_FANO, local, end - start, page);
    }
    return page;
  }

  private byte[] allocate(Coding coding, int[] keys, int start, int end) {
    int length = Bits.bytes(coding.blocks().bits(keys, keys.length, end - start));
    return Page.allocate(start, end, keys.length, coding, length + slack);
  }

  /** Tests override this and {@link #updateTreap}, since no set is known to fail the treap. */
  int write(Coding coding, int[] keys, int universe, byte[] page) {
    return coding.blocks().encode(keys, keys.length, universe, page, Page.offset(page, 0));
  }

  int updateTreap(byte[] page, int offset, int n, int universe, int x, boolean insert, byte[] out) {
    return new TreapWriter().update(page, offset, n, universe, x, insert, out, 0);
  }

  private Coding choose(int[] keys, int n, int universe) {
    int bytes = generalBytes(n, universe);
    Coding best = prefersBitmap(n, universe, bytes) ? Coding.BITMAP : general;
    bytes = Math.min(bytes, Bits.bytes(universe));
    if (Coding.hasRuns(keys, n)) {
      // Runs are scanned, so FAST takes them only where they are few.
      int runBytes = Bits.bytes(Coding.RUNS.blocks().bits(keys, n, universe));
      if (runBytes * (mode == Mode.FAST ? 4 : 1) < bytes) {
        best = Coding.RUNS;
        bytes = runBytes;
      }
    }
    boolean clustered =
        mode == Mode.COMPACT
            && Bits.bytes(Coding.EXP_GOLOMB.blocks().bits(keys, n, universe)) < bytes;
    return clustered ? Coding.EXP_GOLOMB : best;
  }

  /**
   * Whether a block that edits have brought to this length may keep its coding. The margins are
   * wider than those of {@link #choose}, so that a block near a threshold does not flip at each
   * edit.
   */
  final boolean keeps(Coding coding, int n, int universe, int length) {
    if (coding == general) {
      // Elias-Fano declines the edit that takes it to the density of a bitmap.
      return mode == Mode.FAST || !prefersBitmap(n, universe, length);
    }
    int bytes = Math.min(generalBytes(n, universe), Bits.bytes(universe));
    if (mode == Mode.COMPACT) {
      return coding != Coding.ELIAS_FANO && length <= bytes + n / 256 + 2;
    }
    return coding == Coding.BITMAP ? length <= bytes + n / 64 + 2 : 2 * length <= bytes;
  }

  /** A bitmap is so much quicker that it may cost a 64th of a bit a key more. */
  private static boolean prefersBitmap(int n, int universe, int generalBytes) {
    return Bits.bytes(universe) <= generalBytes + n / 512 + 1;
  }

  private int generalBytes(int n, int universe) {
    return general.blocks().length(UNREAD, 0, n, universe);
  }
}
