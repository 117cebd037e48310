package dev.succinct.fid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a set bottom-up from ascending keys, with at most a block of them held uncompressed. */
final class TreeBuilder {
  private final Layout layout;
  private final int universe;
  private final int blockKeys;
  private final int pageBlocks;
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
    // The last block and the last page also take what is too little for another.
    blockKeys = Math.min(2 * layout.minBlock, layout.maxBlock - layout.minBlock);
    pageBlocks = (layout.maxPage - layout.minPage) / blockKeys;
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
    if (pending == blockKeys + layout.minBlock) {
      addBlock(blockKeys, keys[blockKeys]);
    }
    if ((blocks.size() - pageBlocks) * blockKeys + pending == layout.minPage) {
      addPage(pageBlocks);
    }
  }

  private void addBlock(int count, int end) {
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
