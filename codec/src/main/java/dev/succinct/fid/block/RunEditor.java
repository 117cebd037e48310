package dev.succinct.fid.block;

import java.util.Arrays;

/**
 * Edits a {@link RunCoding} block. Its codes are the distances between <i>edges</i>, the places
 * where membership changes. Inserting or deleting x toggles the edges at x and x + 1, which touches
 * the codes of two runs at most. The orders stay, even if others would now be better.
 */
final class RunEditor implements BlockEditor {
  static final BlockEditor INSTANCE = new RunEditor();

  @Override
  public int edit(byte[] bytes, int offset, int room, int n, int universe, int x, boolean insert) {
    if (n == universe) {
      return insert ? UNCHANGED : DECLINED;
    }
    int orders = Bits.read(bytes, offset << 3, RunCoding.HEADER_BITS);
    int gapOrder = RunCoding.gapOrder(orders);
    int lengthOrder = RunCoding.lengthOrder(orders);

    // edges[0] ends the last run that stays. The next two runs follow, coded in bits [from, to).
    int[] edges = new int[7];
    int count = 1;
    int end = (offset << 3) + RunCoding.HEADER_BITS;
    int from = end;
    int to = end;
    for (int seen = 0, edge = 0; seen < n; ) {
      long gap = RunCoding.next(bytes, end, gapOrder);
      long length = RunCoding.next(bytes, BlockCoding.rankOf(gap), lengthOrder);
      end = BlockCoding.rankOf(length);
      int start = edge + BlockCoding.keyOf(gap);
      edge = start + BlockCoding.keyOf(length) + 1;
      seen += edge - start;
      if (edge < x) {
        edges[0] = edge;
        from = end;
        to = end;
      } else if (count < 5) {
        edges[count++] = start;
        edges[count++] = edge;
        to = end;
      }
    }
    if (insert == (count > 1 && edges[1] <= x && x < edges[2])) {
      return UNCHANGED;
    }
    if (insert && n + 1 == universe) {
      return DECLINED;
    }
    count = toggle(edges, toggle(edges, count, x), x + 1);

    int growth = from - to;
    for (int i = 1; i < count; i++) {
      int k = i % 2 == 1 ? gapOrder : lengthOrder;
      growth += (int) ExpGolomb.bits(ExpGolomb.width(code(edges, i), k), 1, k);
    }
    int length = Bits.bytes(end + growth) - offset;
    if (length > room) {
      return length;
    }
    BitEdits.move(bytes, to, end, growth);
    for (int i = 1; i < count; i++) {
      int k = i % 2 == 1 ? gapOrder : lengthOrder;
      from = BitEdits.putPrefix(bytes, from, code(edges, i), k);
      from = BitEdits.putPayload(bytes, from, code(edges, i), k);
    }
    BitEdits.pad(bytes, end + growth);
    return length;
  }

  /** The gap that an odd edge ends, or the length less one of the run that an even edge ends. */
  private static int code(int[] edges, int i) {
    return edges[i] - edges[i - 1] - (i + 1) % 2;
  }

  /** Adds an edge to {@code edges[1, count)}, or removes it if present. Returns the new count. */
  private static int toggle(int[] edges, int count, int edge) {
    int at = Arrays.binarySearch(edges, 1, count, edge);
    if (at >= 0) {
      System.arraycopy(edges, at + 1, edges, at, count - at - 1);
      return count - 1;
    }
    System.arraycopy(edges, ~at, edges, ~at + 1, count - ~at);
    edges[~at] = edge;
    return count + 1;
  }
}
