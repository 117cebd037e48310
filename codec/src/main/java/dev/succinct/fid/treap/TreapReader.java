package dev.succinct.fid.treap;

import dev.succinct.fid.block.BlockCoding;

/** Queries on a stored treap (paper, section 5.5). Rank and select each walk one path. */
final class TreapReader {
  private TreapReader() {}

  /** The least key at or after x, as {@link BlockCoding#seek} gives it. Moves the cursor. */
  static long seek(byte[] in, Node node, int x) {
    while (!node.isLeaf()) {
      node.decode(in);
      if (x == node.pivot) {
        return BlockCoding.hit(node.before + node.leftN, x);
      }
      node.descend(x < node.pivot);
    }
    int lighterBefore = Weights.count(node.a, node.t);
    long hit = node.scanLeaf(in, -1, Weights.count(x, node.t) - lighterBefore, null, 0);
    int rank = BlockCoding.rankOf(hit);
    // What follows a leaf is the end of its interval: a pivot above it, or the universe.
    int key = rank == node.n ? node.b : Weights.key(lighterBefore + BlockCoding.keyOf(hit), node.t);
    return BlockCoding.hit(node.before + rank, key);
  }

  /** The key of a rank. Moves the cursor. */
  static int select(byte[] in, Node node, int rank) {
    while (!node.isLeaf()) {
      node.decode(in);
      int pivotRank = node.before + node.leftN;
      if (rank == pivotRank) {
        return node.pivot;
      }
      node.descend(rank < pivotRank);
    }
    int index = BlockCoding.keyOf(node.scanLeaf(in, rank - node.before, -1, null, 0));
    return Weights.key(Weights.count(node.a, node.t) + index, node.t);
  }

  /** Stores the keys of a subtree, each plus {@code base}, at the start of {@code out}. */
  static void decode(byte[] in, Node subtree, int base, int[] out) {
    int origin = -subtree.before;
    Node node = subtree;
    while (true) {
      while (!node.isLeaf()) {
        node.decode(in);
        out[origin + node.before + node.leftN] = base + node.pivot;
        node = node.push(true);
      }
      int first = origin + node.before;
      node.scanLeaf(in, -1, -1, out, first);
      int lighterBefore = Weights.count(node.a, node.t);
      for (int i = first; i < first + node.n; i++) {
        out[i] = base + Weights.key(lighterBefore + out[i], node.t);
      }
      do {
        if (node == subtree) {
          return;
        }
        node = node.pop();
      } while (!node.wentLeft);
      node = node.push(false);
    }
  }
}
