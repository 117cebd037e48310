package dev.succinct.fid;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * A set that changes, in close to log2 C(U,n) bits: the main theorem of Kuszmaul, Liang and Zhou,
 * "Succinct Dynamic Rank/Select" (arXiv 2510.19175). Keys lie in compressed blocks, blocks in
 * pages, and pages under a shallow tree of wide nodes. Memory is given back as the set shrinks.
 *
 * <p>One thread at a time may use a set that is being changed. To read while it changes, hand other
 * threads a {@link #snapshot}.
 */
public final class DynamicFid extends TreeFid {
  private static final int OBJECT_BYTES = 32;

  private final Layout layout;
  private final int universe;
  private @Nullable Object root;
  private int size;

  /** False once a snapshot or a fork can reach the root. See {@link Branch}. */
  private boolean ownsRoot = true;

  /**
   * An empty set of keys in {@code [0, universe)}.
   *
   * @throws IllegalArgumentException if the universe is negative
   */
  public DynamicFid(int universe, Mode mode) {
    this(Layout.of(mode), checkUniverse(universe), null, 0);
  }

  DynamicFid(Layout layout, int universe, @Nullable Object root, int size) {
    this.layout = layout;
    this.universe = universe;
    this.root = root;
    this.size = size;
  }

  static int checkUniverse(int universe) {
    if (universe < 0) {
      throw new IllegalArgumentException("the universe must not be negative: " + universe);
    }
    return universe;
  }

  /**
   * Builds a set in one pass over its keys.
   *
   * @throws IllegalArgumentException if the universe is negative or the keys do not strictly ascend
   * @throws IndexOutOfBoundsException if a key is outside the universe
   */
  public static DynamicFid of(int universe, Mode mode, PrimitiveIterator.OfInt sortedKeys) {
    TreeBuilder builder = new TreeBuilder(Layout.of(mode), universe);
    while (sortedKeys.hasNext()) {
      builder.add(sortedKeys.nextInt());
    }
    return builder.build();
  }

  /**
   * Reads what {@link #writeTo} wrote, and no byte after it.
   *
   * @throws CorruptFidException if the bytes are damaged, cut short, or of a later version
   */
  public static DynamicFid readFrom(DataInput in) throws IOException {
    return SerialForm.read(in);
  }

  /** Writes the universe, the mode, the keys and a checksum. Equal sets give equal bytes. */
  public void writeTo(DataOutput out) throws IOException {
    SerialForm.write(new Snapshot(universe, size, root), layout.mode, out);
  }

  /** Adds x, for {@code 0 <= x < universe}, and tells whether the set changed. */
  public boolean insert(int x) {
    Objects.checkIndex(x, universe);
    if (root == null) {
      setRoot(layout.encode(new int[] {x}, 0, 1, 0, universe), 1);
      return true;
    }
    return update(root, x, true);
  }

  /** Removes x, for {@code 0 <= x < universe}, and tells whether the set changed. */
  public boolean delete(int x) {
    Objects.checkIndex(x, universe);
    if (root != null && size > 1) {
      return update(root, x, false);
    }
    if (!contains(x)) {
      return false;
    }
    setRoot(null, 0);
    return true;
  }

  private boolean update(Object node, int x, boolean insert) {
    Object updated = Branch.update(layout, node, ownsRoot, x, insert);
    if (updated == null) {
      return false;
    }
    setRoot(Branch.balanceRoot(layout, updated), insert ? size + 1 : size - 1);
    return true;
  }

  private void setRoot(@Nullable Object node, int newSize) {
    root = node;
    size = newSize;
    ownsRoot = true;
  }

  /**
   * The set as it is now, in constant time. It never changes, and any number of threads may read it
   * while this set is updated. The two share storage: an update copies a page when it first touches
   * it.
   */
  public Fid snapshot() {
    ownsRoot = false;
    return new Snapshot(universe, size, root);
  }

  /** An independent copy that can be changed, in constant time. It shares as a snapshot does. */
  public DynamicFid fork() {
    DynamicFid fork = new DynamicFid(layout, universe, root, size);
    fork.ownsRoot = false;
    ownsRoot = false;
    return fork;
  }

  /** The mode that the set was made with. */
  public Mode mode() {
    return layout.mode;
  }

  /** An estimate of the heap that the set holds, shared pages included. It visits each page. */
  public long ramBytesUsed() {
    return OBJECT_BYTES + (root == null ? 0 : Branch.bytes(root));
  }

  /** The keys {@code >= from} of a {@link #snapshot}: later updates do not show. */
  @Override
  public PrimitiveIterator.OfInt iterator(int from) {
    return snapshot().iterator(from);
  }

  @Override
  public int universe() {
    return universe;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  @Nullable Object root() {
    return root;
  }
}
