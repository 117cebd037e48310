package dev.succinct.fid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A wide node of the B-tree that stands for the paper's dynamic fusion tree (section 6). A
 * <i>node</i> is a branch or a {@link Page}, which is a bare {@code byte[]}; all pages are equally
 * deep.
 *
 * <p>Snapshots share nodes. A writer owns a node if it owns the parent and the parent's bit for it
 * is set. It copies any other before it writes, and a copy starts with no bit set.
 */
final class Branch {
  private static final int OBJECT_BYTES = 32;
  private static final int ARRAY_HEADER_BYTES = 16;

  final Object[] children;

  /** Where each child's interval of the universe starts. Never changes, so copies share it. */
  private final long[] starts;

  /** How many of this branch's keys lie before each child, and last how many it has. */
  private final long[] ranks;

  private long ownedChildren;

  Branch(Object[] children, long ownedChildren) {
    this.children = children;
    this.ownedChildren = ownedChildren;
    int[] firsts = new int[children.length];
    int[] before = new int[children.length + 1];
    for (int i = 0; i < children.length; i++) {
      Object child = children[i];
      firsts[i] =
          child instanceof Branch b ? Pairs.get(b.starts, 0) : Page.start((byte[]) child, 0);
      before[i + 1] = before[i] + size(child);
    }
    starts = Pairs.of(firsts, Integer.MAX_VALUE);
    ranks = Pairs.of(before, before[children.length]);
  }

  private Branch(Object[] children, long[] starts, long[] ranks) {
    this.children = children;
    this.starts = starts;
    this.ranks = ranks;
  }

  int childOfKey(int x) {
    return Pairs.floor(starts, x);
  }

  int childOfRank(int rank) {
    return Pairs.floor(ranks, rank);
  }

  int rank(int child) {
    return Pairs.get(ranks, child);
  }

  /**
   * Inserts or deletes x below a node. Nothing is copied or counted until the page has changed.
   *
   * @return the node that takes its place, which the caller owns, or null if nothing changed
   */
  static @Nullable Object update(Layout layout, Object node, boolean owned, int x, boolean insert) {
    if (!(node instanceof Branch branch)) {
      return PageUpdates.update(layout, (byte[]) node, owned, x, insert);
    }
    int i = branch.childOfKey(x);
    boolean ownsChild = owned && (branch.ownedChildren >>> i & 1) != 0;
    Object child = update(layout, branch.children[i], ownsChild, x, insert);
    if (child == null) {
      return null;
    }
    if (!owned) {
      branch = new Branch(branch.children.clone(), branch.starts, branch.ranks.clone());
    }
    if (child != branch.children[i]) {
      branch.children[i] = child;
      branch.ownedChildren |= 1L << i;
    }
    Pairs.addAfter(branch.ranks, i, insert ? 1 : -1);
    if (insert) {
      return tooLarge(layout, child) ? branch.replace(i, i + 1, halves(child)) : branch;
    }
    return tooSmall(layout, child) ? branch.merge(layout, Math.max(0, i - 1)) : branch;
  }

  /** Adds a level above a root that is too large, or drops a root that has one child. */
  static Object balanceRoot(Layout layout, Object root) {
    if (tooLarge(layout, root)) {
      return new Branch(halves(root), -1);
    }
    // An only child comes of a merge just made, so it is owned as the root was.
    return root instanceof Branch b && b.children.length == 1 ? b.children[0] : root;
  }

  private static int size(Object node) {
    return node instanceof Branch b ? b.rank(b.children.length) : Page.size((byte[]) node);
  }

  private static boolean tooLarge(Layout layout, Object node) {
    return node instanceof Branch b
        ? b.children.length > layout.maxChildren
        : size(node) > layout.maxPage;
  }

  private static boolean tooSmall(Layout layout, Object node) {
    return node instanceof Branch b
        ? b.children.length < layout.minChildren
        : size(node) < layout.minPage;
  }

  /** Joins child i and the next, and halves the result if it is too large. */
  private Branch merge(Layout layout, int i) {
    Object joined;
    if (children[i] instanceof Branch left) {
      int end = left.children.length;
      joined = new Branch(splice(left.children, end, end, ((Branch) children[i + 1]).children), 0);
    } else {
      joined = Page.join((byte[]) children[i], (byte[]) children[i + 1]);
    }
    return replace(i, i + 2, tooLarge(layout, joined) ? halves(joined) : new Object[] {joined});
  }

  private static Object[] halves(Object node) {
    if (node instanceof Branch b) {
      int count = b.children.length;
      return new Object[] {
        new Branch(Arrays.copyOfRange(b.children, 0, count / 2), 0),
        new Branch(Arrays.copyOfRange(b.children, count / 2, count), 0)
      };
    }
    byte[] page = (byte[]) node;
    int half = Page.size(page) / 2;
    int cut = Page.blockOfRank(page, half);
    cut += Page.rank(page, cut + 1) - half < half - Page.rank(page, cut) ? 1 : 0;
    return new Object[] {Page.slice(page, 0, cut), Page.slice(page, cut, Page.blocks(page))};
  }

  /** This branch with new nodes in place of the children {@code [from, to)}. */
  private Branch replace(int from, int to, Object[] nodes) {
    long before = ownedChildren & ((1L << from) - 1);
    long rest = (ownedChildren >>> to << nodes.length) | ((1L << nodes.length) - 1);
    return new Branch(splice(children, from, to, nodes), before | rest << from);
  }

  private static Object[] splice(Object[] all, int from, int to, Object[] nodes) {
    Object[] spliced = Arrays.copyOf(all, all.length - (to - from) + nodes.length);
    System.arraycopy(nodes, 0, spliced, from, nodes.length);
    System.arraycopy(all, to, spliced, from + nodes.length, all.length - to);
    return spliced;
  }

  /** The heap under a node, with compressed references. */
  static long bytes(Object node) {
    if (!(node instanceof Branch branch)) {
      return arrayBytes(((byte[]) node).length);
    }
    int length = branch.children.length * Integer.BYTES;
    long bytes = OBJECT_BYTES + 2 * arrayBytes(length) + arrayBytes(length + Integer.BYTES);
    for (Object child : branch.children) {
      bytes += bytes(child);
    }
    return bytes;
  }

  private static long arrayBytes(int contents) {
    return (ARRAY_HEADER_BYTES + contents + 7L) & -8L;
  }
}
