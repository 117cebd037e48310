package dev.succinct.fid.treap;

import dev.succinct.fid.CorruptFidException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cursor on one subtree: the paper's subproblem (n, a, b, t), where its bits lie, and how its
 * pivot divides it. From {@link #offset} up, memory holds the right child's raw bits, the left
 * child's, and then this node's own. A node never alters its children's raw bits, so an update
 * copies a sibling without decoding it.
 */
final class Node {
  /** What an encoder returns in place of a spill when it has failed its own check. */
  static final long FAILED = -1;

  // The subproblem: n keys of [a, b), all of weight below t. There are `valid` such keys in all.
  int n;
  int a;
  int b;
  int t;
  int valid;

  /** How many keys of the whole treap lie to the left of this subtree. */
  int before;

  // The spillover form: X = spill * 2^rawBits + the bits from `offset` on.
  int offset;
  int rawBits;
  long spill;

  // The division. Set by `decode`, or by `divide` and the children's encoders.
  int pivot;
  int pivotWeight;
  int leftN;
  int leftValid;
  int rightValid;
  int leftRawBits;
  int rightRawBits;
  long leftSpill;
  long rightSpill;
  private double leftSize;
  private double rightSize;

  /** Whether the walk that holds this node has gone on to its left child, or to its right. */
  boolean wentLeft;

  /**
   * Nodes chain into a stack. Chosen keys can make it as deep as the block, so nothing recurses.
   */
  private final @Nullable Node above;

  private @Nullable Node below;
  private final PivotCode pivotCode;
  private final RankCode rankCode;
  private final Pivot found;

  Node() {
    above = null;
    pivotCode = new PivotCode();
    rankCode = new RankCode();
    found = new Pivot();
  }

  private Node(Node above) {
    this.above = above;
    pivotCode = above.pivotCode;
    rankCode = above.rankCode;
    found = above.found;
  }

  /** Becomes the root of a treap, and returns how many bits of spill lie above its raw bits. */
  int root(int byteOffset, int n, int universe) {
    this.n = n;
    a = 0;
    b = universe;
    t = Weights.W;
    valid = universe;
    before = 0;
    offset = byteOffset * Byte.SIZE;
    double size = Sizes.size(universe, n);
    rawBits = Sizes.rawBits(size);
    return Sizes.rootBits(size) - rawBits;
  }

  /** Becomes the root of a stored treap. */
  Node open(byte[] in, int byteOffset, int n, int universe) {
    int spillBits = root(byteOffset, n, universe);
    spill = RawBits.read(in, offset + rawBits, spillBits);
    return this;
  }

  boolean isLeaf() {
    return n <= LeafCode.MAX_KEYS;
  }

  /** Whether the pivot stays above key x, by the order of {@link Pivot}. */
  boolean outranks(int x, int weight) {
    return pivotWeight > weight || (pivotWeight == weight && pivot < x);
  }

  /** The next node of the stack, set to a child of this one. */
  Node push(boolean left) {
    if (below == null) {
      below = new Node(this);
    }
    wentLeft = left;
    return child(left, below);
  }

  /** The node that pushed this one. */
  Node pop() {
    return Objects.requireNonNull(above);
  }

  /** Takes the spill of the child that was pushed last. */
  void setChildSpill(long childSpill) {
    if (wentLeft) {
      leftSpill = childSpill;
    } else {
      rightSpill = childSpill;
    }
  }

  /** Moves this cursor to a child. */
  void descend(boolean left) {
    child(left, this);
  }

  private Node child(boolean left, Node into) {
    if (left) {
      into.n = leftN;
      into.a = a;
      into.b = pivot;
      into.t = pivotWeight;
      into.valid = leftValid;
      into.before = before;
      into.offset = offset + rightRawBits;
      into.rawBits = leftRawBits;
      into.spill = leftSpill;
    } else {
      into.n = n - 1 - leftN;
      into.a = pivot + 1;
      into.b = b;
      into.t = pivotWeight + 1;
      into.valid = rightValid;
      into.before = before + leftN + 1;
      into.offset = offset;
      into.rawBits = rightRawBits;
      into.spill = rightSpill;
    }
    return into;
  }

  /** Divides the subproblem at a pivot that has {@code leftN} keys to its left. */
  void divide(int pivot, int leftN) {
    this.pivot = pivot;
    pivotWeight = Weights.weight(pivot);
    leftValid = Weights.count(pivot, pivotWeight) - Weights.count(a, pivotWeight);
    rightValid = Weights.count(b, pivotWeight + 1) - Weights.count(pivot + 1, pivotWeight + 1);
    setRank(leftN);
  }

  /** Divides as a decoded node does, with {@code leftN} keys on the left, and keeps its spills. */
  void divideLike(Node old, int leftN) {
    pivot = old.pivot;
    pivotWeight = old.pivotWeight;
    leftValid = old.leftValid;
    rightValid = old.rightValid;
    leftSpill = old.leftSpill;
    rightSpill = old.rightSpill;
    setRank(leftN);
  }

  private void setRank(int leftN) {
    this.leftN = leftN;
    leftSize = Sizes.size(leftValid, leftN);
    rightSize = Sizes.size(rightValid, n - 1 - leftN);
    leftRawBits = Sizes.rawBits(leftSize);
    rightRawBits = Sizes.rawBits(rightSize);
  }

  /** Reads the pivot, its rank and the children's spills from the top of X. */
  void decode(byte[] in) {
    int shift = RawBits.windowShift(in, offset, rawBits, spill);
    long top = bitsFrom(in, shift);
    int priority = pivotCode.search(top, shift, n, valid);
    if (priority == PivotCode.NONE) {
      throw new CorruptFidException("a treap node lies in no pivot's interval");
    }
    found.find(priority, a, b, t, valid);
    pivot = found.key;
    pivotWeight = found.weight;
    leftValid = found.leftValid;
    rightValid = priority - leftValid;

    int exponent = pivotCode.exponent;
    int rank =
        rankCode.search(pivotCode.offset(top, shift), n - 1, leftValid, rightValid, exponent);
    if (rank == RankCode.NONE) {
      throw new CorruptFidException("a treap node lies in no rank's interval");
    }
    setRank(rank);

    // The pair of spills is below 2^63, so the subtraction may drop all higher bits.
    int childBits = leftRawBits + rightRawBits;
    int gap = exponent - childBits;
    long start = pivotCode.start + rankCode.start;
    long spills = bitsFrom(in, childBits) - (gap < Long.SIZE ? start << gap : 0);
    if (gap < 0 || spills < 0) {
      throw new CorruptFidException("a treap node holds no pair of spills");
    }
    long rightSpills = Sizes.spillUniverse(rightSize);
    leftSpill = spills / rightSpills;
    rightSpill = spills - leftSpill * rightSpills;
    if (leftSpill >>> (Sizes.SPILL_BITS + 2) != 0) {
      throw new CorruptFidException("a treap node holds a spill out of range");
    }
  }

  /**
   * Writes this node's own raw bits above its children's, which must be in place.
   *
   * <p>The error bounds of the floating-point sizes are not proved. So this checks each step that
   * {@link #decode} will take, and no key depends on them.
   *
   * @return the spill, or {@link #FAILED}
   */
  long encode(byte[] out) {
    int priority = leftValid + rightValid;
    pivotCode.set(priority, n);
    int exponent = pivotCode.exponent;
    rankCode.set(leftN, n - 1, leftValid, rightValid, exponent);

    int childBits = leftRawBits + rightRawBits;
    long rightSpills = Sizes.spillUniverse(rightSize);
    if (childBits > exponent
        || exponent > rawBits
        || rightSpill >= rightSpills
        || leftSpill >= Sizes.spillUniverse(leftSize)
        || rankCode.start + rankCode.width > pivotCode.width) {
      return FAILED;
    }
    long spills = leftSpill * rightSpills + rightSpill;
    long carry = RawBits.emit(spills, exponent - childBits, out, offset + childBits);
    long units = pivotCode.start + rankCode.start + carry;
    spill = RawBits.emit(units, rawBits - exponent, out, offset + exponent);

    // Had two pivots' intervals overlapped, the decoder's search could stop at the wrong one.
    int shift = RawBits.windowShift(out, offset, rawBits, spill);
    long top = bitsFrom(out, shift);
    boolean decodable =
        carry < rankCode.width
            && shift <= exponent
            && (PivotCode.guess(top, shift, n, valid) == priority
                || pivotCode.search(top, shift, n, valid) == priority);
    return decodable ? spill : FAILED;
  }

  /** Runs {@link LeafCode#decode} on this subtree, which is a leaf. */
  long scanLeaf(byte[] in, int stopRank, int stopIndex, int @Nullable [] out, int outFrom) {
    return LeafCode.decode(in, offset, rawBits, spill, n, valid, stopRank, stopIndex, out, outFrom);
  }

  /** The low 64 bits of {@code X >> shift}. */
  private long bitsFrom(byte[] in, int shift) {
    int raw = rawBits - shift;
    if (raw <= 0) {
      return spill >>> Math.min(-raw, Long.SIZE - 1);
    }
    long low = RawBits.read(in, offset + shift, Math.min(raw, Long.SIZE));
    return raw < Long.SIZE ? spill << raw | low : low;
  }
}
