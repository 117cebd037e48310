package dev.succinct.fid;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.BlockEditor;
import dev.succinct.fid.block.Coding;
import dev.succinct.fid.treap.TreapWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Inserts and deletes within a {@link Page}: edits one block, and splits or merges it if it must.
 */
final class PageUpdates {
  /** More than one key can add to a treap. */
  private static final int TREAP_GROWTH = 8;

  private PageUpdates() {}

  /**
   * Inserts or deletes x. The page must keep at least one key.
   *
   * @param owned whether the page may be written, as no snapshot or fork can reach it
   * @return the page that takes its place, which the caller owns, or null if nothing changed
   */
  static byte @Nullable [] update(
      Layout layout, byte[] page, boolean owned, int x, boolean insert) {
    int block = Page.blockOfKey(page, x);
    int key = x - Page.start(page, block);
    int offset = Page.offset(page, block);
    int room = Page.room(page, block);
    int n = Page.count(page, block);
    int universe = Page.universe(page, block);
    Coding coding = Page.coding(page, block);

    int length;
    if (coding == Coding.TREAP) {
      byte[] edited = new byte[room + TREAP_GROWTH + Bits.PADDING];
      length = layout.updateTreap(page, offset, n, universe, key, insert, edited);
      if (length == TreapWriter.UNCHANGED) {
        return null;
      }
      if (length == TreapWriter.FAILED) {
        // The writer may have failed before it saw that there was nothing to do.
        return insert == contains(page, block, key) ? null : rebuild(layout, page, block, x);
      }
      page = fit(layout, owned ? page : page.clone(), block, length);
      System.arraycopy(edited, 0, page, offset, length);
    } else {
      if (!owned) {
        if (insert == contains(page, block, key)) {
          return null;
        }
        page = page.clone();
      }
      BlockEditor editor = BlockEditor.of(coding);
      length = editor.edit(page, offset, room, n, universe, key, insert);
      if (length < 0) {
        return length == BlockEditor.UNCHANGED ? null : rebuild(layout, page, block, x);
      }
      page = fit(layout, page, block, length);
      if (length > room) {
        editor.edit(page, offset, length, n, universe, key, insert);
      }
    }
    int change = insert ? 1 : -1;
    Page.addToCount(page, block, change);
    n += change;
    boolean sound =
        n <= layout.maxBlock
            && (n >= layout.minBlock || Page.blocks(page) == 1)
            && layout.keeps(coding, n, universe, length);
    return sound ? page : rebuild(layout, page, block, Fid.NONE);
  }

  private static boolean contains(byte[] page, int block, int key) {
    return BlockCoding.keyOf(TreeFid.seek(page, block, key)) == key;
  }

  /** Resizes a slot that is too small for the length, or that wastes too much. */
  private static byte[] fit(Layout layout, byte[] page, int block, int length) {
    int free = Page.room(page, block) - length;
    boolean fits = free >= 0 && free <= 3 * layout.slack;
    return fits ? page : Page.resize(page, block, length + layout.slack, layout.spare);
  }

  /**
   * Decodes a block, toggles a key unless that is {@link Fid#NONE}, and encodes it afresh: together
   * with a neighbour if it is too small, and as two halves if it is too large (paper, section 6).
   */
  private static byte[] rebuild(Layout layout, byte[] page, int block, int toggled) {
    int[] keys = keys(page, block);
    if (toggled != Fid.NONE) {
      keys = toggle(keys, toggled);
    }
    int from = block;
    int to = block + 1;
    int blocks = Page.blocks(page);
    int limit = layout.maxBlock;
    if (keys.length < layout.minBlock && blocks > 1) {
      keys = block > 0 ? concat(keys(page, --from), keys) : concat(keys, keys(page, to++));
      // One block or two, they are then equally many updates from the next split or merge.
      limit = layout.minBlock + layout.maxBlock / 2;
    }
    int start = Page.start(page, from);
    int end = Page.start(page, to);
    int n = keys.length;
    byte[] rebuilt =
        n <= limit
            ? layout.encode(keys, 0, n, start, end)
            : Page.join(
                layout.encode(keys, 0, n / 2, start, keys[n / 2]),
                layout.encode(keys, n / 2, n, keys[n / 2], end));
    return Page.join(Page.slice(page, 0, from), rebuilt, Page.slice(page, to, blocks));
  }

  private static int[] keys(byte[] page, int block) {
    int[] keys = new int[Page.count(page, block)];
    Page.decode(page, block, Page.start(page, block), keys);
    return keys;
  }

  private static int[] toggle(int[] keys, int x) {
    int at = Arrays.binarySearch(keys, x);
    int[] toggled = Arrays.copyOf(keys, at < 0 ? keys.length + 1 : keys.length - 1);
    if (at < 0) {
      toggled[~at] = x;
      System.arraycopy(keys, ~at, toggled, ~at + 1, keys.length - ~at);
    } else {
      System.arraycopy(keys, at + 1, toggled, at, toggled.length - at);
    }
    return toggled;
  }

  private static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
