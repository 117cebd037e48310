package dev.succinct.fid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a set bottom-up from ascending keys, with at most 3B of them held uncompressed. */
final class TreeBuilder {
  private static final int BLOCKS_PER_PAGE = 8;

  private final Layout layout;
  private final int universe;
  private final List<byte[]> blocks = new ArrayList<>();
  private final List<Object> pages = new ArrayList<>();
  private int[] keys = new int[16];
  private int pending;
  private int start;
  private int last = -1;
  private int size;

  TreeBuilder(Layout layout, int universe) {
    this.layout = layout;
    this.universe = DynamicFid.checkUniverse(universe);
  }

  void add(int key) {
    if (Objects.checkIndex(key, universe) <= last) {
      throw new IllegalArgumentException("keys must ascend, but " + key + " follows " + last);
    }
    if (pending == keys.length) {
      keys = Arrays.copyOf(keys, 2 * pending);
    }
    keys[pending++] = key;
    last = key;
    size++;
    // Blocks take 2B keys, and B stay behind so that the last block has enough.
    if (pending == 3 * layout.minBlock) {
      int count = 2 * layout.minBlock;
      addBlock(count, keys[count]);
    }
  }

  private void addBlock(int count, int end) {
    // A page is closed only once another has enough blocks to follow it.
    if (blocks.size() == BLOCKS_PER_PAGE + layout.minPage / (2 * layout.minBlock) - 1
        && count >= 2 * layout.minBlock) {
      addPage(BLOCKS_PER_PAGE);
    }
    blocks.add(layout.encode(keys, 0, count, start, end));
    start = end;
    pending -= count;
    System.arraycopy(keys, count, keys, 0, pending);
  }

  private void addPage(int count) {
    List<byte[]> taken = blocks.subList(0, count);
    pages.add(count == 1 ? taken.get(0) : Page.join(taken.toArray(new byte[0][])));
    taken.clear();
  }

  DynamicFid build() {
    return new DynamicFid(layout, universe, root(), size);
  }

  private @Nullable Object root() {
    if (size == 0) {
      return null;
    }
    addBlock(pending, universe);
    addPage(blocks.size());
    Object[] level = pages.toArray();
    while (level.length > 1) {
      Object[] parents = new Object[(level.length - 1) / layout.maxChildren + 1];
      for (int i = 0; i < parents.length; i++) {
        int from = (int) ((long) level.length * i / parents.length);
        int to = (int) (level.length * (i + 1L) / parents.length);
        parents[i] = new Branch(Arrays.copyOfRange(level, from, to), -1);
      }
      level = parents;
    }
    return level[0];
  }
}
