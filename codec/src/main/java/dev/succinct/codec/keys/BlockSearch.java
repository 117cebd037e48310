package dev.succinct.codec.keys;

import dev.succinct.codec.keys.store.BlockInput;
import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Finds the block in which a key belongs, by a binary search over the heads in the rows. Its first
 * steps are on a bounded sample of them, which the first search of a set loads.
 */
final class BlockSearch {
  private static final int MAX_SAMPLES = 1024;
  private static final int MIN_SHIFT = 3;
  private static final int MAX_KEPT_LENGTH = 128;

  private final Keys keys;
  private final int blocks;

  /** The sample holds every {@code 2^shift}-th block. */
  private final int shift;

  private final long[] heads;

  /** The first keys of those sampled blocks whose heads did not decide a search, as with URLs. */
  private final AtomicReferenceArray<@Nullable BytesRef> firstKeys;

  BlockSearch(Keys keys) throws IOException {
    this.keys = keys;
    blocks = keys.layout.blocks().count();
    shift = Math.max(MIN_SHIFT, Bits.width((blocks - 1) / MAX_SAMPLES));
    heads = new long[(int) BlockTable.blocks(blocks, shift)];
    firstKeys = new AtomicReferenceArray<>(heads.length);
    BlockInput rows = keys.openBlocks();
    for (int i = 1; i < heads.length; i++) {
      heads[i] = rows.head(i << shift);
    }
  }

  /** The last block whose first key is at most the target, which lies within the set's range. */
  int find(KeyBlock block) throws IOException {
    BlockInput rows = block.input;
    long head = block.targetHead();
    int low = rows.firstRow();
    int high = rows.endRow() - 1;
    // Sorted look-ups and automata mostly stay within the rows that were read last.
    if (low >= high || !below(rows.head(low), head) || !below(head, rows.head(high))) {
      low = findSample(block, head) << shift;
      high = low + Math.min((1 << shift) - 1, blocks - 1 - low);
    } else {
      high--;
    }
    while (high - low >= BlockInput.WINDOW) {
      int middle = (low + high + 1) >>> 1;
      if (startsAtOrBefore(block, middle, head)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    rows.loadRows(low, high + 2);
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (startsAtOrBefore(block, middle, head)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static boolean below(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  private static boolean startsAtOrBefore(KeyBlock block, int number, long head)
      throws IOException {
    long first = block.input.head(number);
    if (first != head) {
      return below(first, head);
    }
    block.load(number);
    return block.compareFirst() <= 0;
  }

  private int findSample(KeyBlock block, long head) throws IOException {
    int low = 0;
    // The halves overlap in one sample, so that the only branch is the rare one for a tie.
    for (int count = heads.length; count > 1; count -= count >>> 1) {
      int middle = low + (count >>> 1);
      long sampled = heads[middle];
      if (sampled == head) {
        low = sampleStartsAtOrBefore(block, middle) ? middle : low;
      } else {
        low = below(sampled, head) ? middle : low;
      }
    }
    return low;
  }

  private boolean sampleStartsAtOrBefore(KeyBlock block, int sample) throws IOException {
    BytesRef first = firstKeys.get(sample);
    if (first == null) {
      if (keys.layout.maxLength() > MAX_KEPT_LENGTH) {
        block.load(sample << shift);
        if (block.firstIsLongerThan(MAX_KEPT_LENGTH)) {
          return block.compareFirst() <= 0;
        }
      }
      first =
          BytesRef.deepCopyOf(
              keys.cursor().seekExact((long) sample << shift << keys.layout.blockShift()));
      firstKeys.set(sample, first);
    }
    return first.compareTo(block.key) <= 0;
  }
}
