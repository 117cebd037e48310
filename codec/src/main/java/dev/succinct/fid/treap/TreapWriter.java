package dev.succinct.fid.treap;

import dev.succinct.fid.block.Bits;
import dev.succinct.fid.block.BlockCoding;
import java.util.Arrays;

/**
 * Encodes and updates treaps (paper, section 5.5). The bits depend on the set alone, so an update
 * gives the very bytes that a fresh encoding would.
 *
 * <p>An instance is reusable scratch space for one thread.
 */
public final class TreapWriter {
  /** The result of an update that would not change the set. */
  public static final int UNCHANGED = -2;

  /** The paper's failure mode: the encoder failed its own check, so use another coding. */
  public static final int FAILED = BlockCoding.FAILED;

  private final Node root = new Node();
  private final Node old = new Node();
  private final int[] indices = new int[LeafCode.MAX_KEYS + 1];

  /** Creates the scratch space. */
  public TreapWriter() {}

  /**
   * Encodes the ascending {@code keys[0, n)}.
   *
   * @return the number of bytes written, or {@link #FAILED}
   */
  int encode(int[] keys, int n, int universe, byte[] out, int offset) {
    int spillBits = begin(out, offset, n, universe);
    return finish(out, encodeSubtree(root, keys, out), spillBits);
  }

  /**
   * Writes the treap of n keys, with x inserted or deleted, to other bytes. It descends while the
   * pivots stay, copying the subtrees beside its path; rebuilds the subtree where it stops; and
   * encodes the path anew.
   *
   * @return the number of bytes written, {@link #UNCHANGED} or {@link #FAILED}
   */
  public int update(
      byte[] in, int inOffset, int n, int universe, int x, boolean insert, byte[] out, int offset) {
    if (n == (insert ? universe : 0)) {
      return UNCHANGED;
    }
    int change = insert ? 1 : -1;
    int weight = Weights.weight(x);
    int spillBits = begin(out, offset, n + change, universe);
    old.open(in, inOffset, n, universe);
    Node node = root;
    while (!old.isLeaf() && !node.isLeaf()) {
      old.decode(in);
      if (!old.outranks(x, weight)) {
        // Of the keys here, only the pivot itself can be this heavy.
        if (insert == (x == old.pivot)) {
          return UNCHANGED;
        }
        break;
      }
      boolean left = x < old.pivot;
      int childN = left ? old.leftN : old.n - 1 - old.leftN;
      if (childN == (!insert ? 0 : left ? old.leftValid : old.rightValid)) {
        return UNCHANGED;
      }
      node.divideLike(old, old.leftN + (left ? change : 0));
      if (left) {
        RawBits.copy(in, old.offset, out, node.offset, old.rightRawBits);
      } else {
        int to = node.offset + node.rightRawBits;
        RawBits.copy(in, old.offset + old.rightRawBits, out, to, old.leftRawBits);
      }
      old.descend(left);
      node = node.push(left);
    }

    long spill;
    if (old.isLeaf() && node.isLeaf()) {
      // The usual case. The valid keys stay the same, so the indices need not become keys.
      old.scanLeaf(in, -1, -1, indices, 0);
      if (!edit(indices, old.n, Weights.count(x, old.t) - Weights.count(old.a, old.t), insert)) {
        return UNCHANGED;
      }
      spill = LeafCode.encode(indices, node.n, out, node.offset, node.rawBits);
    } else {
      int[] keys = new int[old.n + 1];
      TreapReader.decode(in, old, 0, keys);
      if (!edit(keys, old.n, x, insert)) {
        return UNCHANGED;
      }
      spill = encodeSubtree(node, keys, out);
    }
    while (node != root && spill != Node.FAILED) {
      node = node.pop();
      node.setChildSpill(spill);
      spill = node.encode(out);
    }
    return finish(out, spill, spillBits);
  }

  private int begin(byte[] out, int offset, int n, int universe) {
    int spillBits = root.root(offset, n, universe);
    Arrays.fill(out, offset, offset + Bits.bytes(root.rawBits + spillBits), (byte) 0);
    return spillBits;
  }

  private int finish(byte[] out, long spill, int spillBits) {
    if (spill == Node.FAILED
        || RawBits.emit(spill, spillBits, out, root.offset + root.rawBits) != 0) {
      return FAILED;
    }
    return Bits.bytes(root.rawBits + spillBits);
  }

  /** Sizes go down the tree and spills come back up. Returns the spill or {@link Node#FAILED}. */
  private long encodeSubtree(Node subtree, int[] keys, byte[] out) {
    int origin = -subtree.before;
    Node node = subtree;
    while (true) {
      while (!node.isLeaf()) {
        int first = origin + node.before;
        int rank = heaviest(keys, first, node.n);
        node.divide(keys[first + rank], rank);
        node = node.push(true);
      }
      int lighterBefore = Weights.count(node.a, node.t);
      for (int i = 0; i < node.n; i++) {
        indices[i] = Weights.count(keys[origin + node.before + i], node.t) - lighterBefore;
      }
      long spill = LeafCode.encode(indices, node.n, out, node.offset, node.rawBits);
      while (true) {
        if (node == subtree || spill == Node.FAILED) {
          return spill;
        }
        node = node.pop();
        node.setChildSpill(spill);
        if (node.wentLeft) {
          break;
        }
        spill = node.encode(out);
      }
      node = node.push(false);
    }
  }

  /** The rank of the pivot among n keys. */
  private static int heaviest(int[] keys, int first, int n) {
    // The weight goes above the negated rank, so that one branch-free maximum settles ties too.
    int best = 0;
    for (int i = 0; i < n; i++) {
      best = Math.max(best, Weights.weight(keys[first + i]) << 16 | (0xFFFF - i));
    }
    return 0xFFFF - (best & 0xFFFF);
  }

  /** Inserts into or deletes from n ascending values, and tells whether that changed them. */
  private static boolean edit(int[] values, int n, int value, boolean insert) {
    int at = Arrays.binarySearch(values, 0, n, value);
    if (insert == (at >= 0)) {
      return false;
    }
    if (insert) {
      System.arraycopy(values, ~at, values, ~at + 1, n - ~at);
      values[~at] = value;
    } else {
      System.arraycopy(values, at + 1, values, at, n - at - 1);
    }
    return true;
  }
}
