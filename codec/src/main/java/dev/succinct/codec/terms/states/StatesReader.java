package dev.succinct.codec.terms.states;

import dev.succinct.codec.keys.store.BlockInput;
import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.block.Bits;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/** Reads the states of one field's terms, for one thread. It decodes only what it is asked for. */
public final class StatesReader {
  private final BlockInput input;
  private final StateShape shape;
  private final long terms;
  private final int maxDoc;
  private final BitCursor in = new BitCursor();
  private final Column onlyDocs = new Column();

  /** Made on first use, since a field of IDs needs none of them. */
  private @Nullable Columns lazyColumns;

  private static final class Columns {
    final Column docFreqs = new Column();
    final Column repeats = new Column();
    final Column codings = new Column();
    final Column docsStarts = new Column();
    final Column onlyPositions = new Column();
    final Column positionsStarts = new Column();
    final Column extrasStarts = new Column();
  }

  // The block that is loaded.
  private int number = -1;
  private int count;
  private long manyDocs;

  /** The terms that occur more than once, as far as the field can tell. */
  private long repeated;

  // Whether the columns of the docs have been found, and those of the positions after them.
  private boolean docsOpen;
  private boolean positionsOpen;

  private boolean docsAreGaps;

  /** Reads the states of that many terms through a clone of {@code file}. */
  public StatesReader(IndexInput file, BlockTable table, StateShape shape, long terms, int maxDoc) {
    input = new BlockInput(file, table, StateShape.MAX_BLOCK_BYTES);
    this.shape = shape;
    this.terms = terms;
    this.maxDoc = maxDoc;
  }

  private Columns columns() {
    Columns columns = lazyColumns;
    if (columns == null) {
      columns = new Columns();
      lazyColumns = columns;
    }
    return columns;
  }

  private void load(int block) throws IOException {
    number = -1;
    in.bytes = input.load(block);
    in.bit = 0;
    count = (int) Math.min(StateShape.BLOCK_SIZE, terms - ((long) block << StateShape.BLOCK_SHIFT));
    manyDocs = readSubset();
    repeated = manyDocs | readSubset();
    if (repeated != 0) {
      columns().docFreqs.open(in, Long.bitCount(manyDocs));
      columns().repeats.open(in, shape.freqs() ? Long.bitCount(repeated) : 0);
    }
    docsOpen = false;
    positionsOpen = false;
    number = block;
  }

  private long readSubset() {
    long kind = in.fixed(2);
    if (kind == StateShape.NONE) {
      return 0;
    }
    return kind == StateShape.ALL ? StateShape.all(count) : in.fixed(count);
  }

  private void openDocs() {
    int lists = Long.bitCount(manyDocs);
    docsAreGaps = lists < count && in.fixed(1) != 0;
    if (docsAreGaps) {
      onlyDocs.openGaps(in, count - lists, true);
    } else {
      onlyDocs.open(in, count - lists);
    }
    if (lists > 0) {
      columns().codings.open(in, lists);
      columns().docsStarts.openGaps(in, lists, false);
    }
    docsOpen = true;
  }

  private void openPositions(Columns columns) {
    columns.onlyPositions.open(in, count - Long.bitCount(repeated));
    columns.positionsStarts.openGaps(in, Long.bitCount(repeated), false);
    columns.extrasStarts.openGaps(in, shape.extras() ? count : 0, false);
    positionsOpen = true;
  }

  /** Sets the ordinal and the two frequencies of {@code ref}. */
  public void readFreqs(long ord, ListRef ref) throws IOException {
    int block = (int) (ord >>> StateShape.BLOCK_SHIFT);
    int index = (int) ord & (StateShape.BLOCK_SIZE - 1);
    long docFreq = 1;
    long total = 1;
    try {
      if (block != number) {
        load(block);
      }
      if (has(manyDocs, index)) {
        docFreq = 2 + columns().docFreqs.get(rank(manyDocs, index));
        total = docFreq;
      }
      if (shape.freqs() && has(repeated, index)) {
        total = Math.max(2, docFreq) + columns().repeats.get(rank(repeated, index));
      }
    } catch (IndexOutOfBoundsException e) {
      throw input.corrupt(e);
    }
    if (docFreq < (has(manyDocs, index) ? 2 : 1)
        || docFreq > maxDoc
        || total < docFreq
        || total > docFreq * Integer.MAX_VALUE) {
      throw input.corrupt("a term occurs " + total + " times in " + docFreq + " docs");
    }
    ref.docFreq = (int) docFreq;
    ref.totalTermFreq = total;
    ref.ord = ord;
  }

  /**
   * Sets where the docs are, and if asked where all else is, in a {@code ref} that the last call of
   * {@link #readFreqs} filled.
   */
  public void readList(ListRef ref, boolean positions) throws IOException {
    int index = (int) ref.ord & (StateShape.BLOCK_SIZE - 1);
    try {
      if (!docsOpen) {
        openDocs();
      }
      int lists = rank(manyDocs, index);
      if (has(manyDocs, index)) {
        ref.coding = (int) check(columns().codings.get(lists), ListRef.CODINGS - 1);
        ref.docsStart = check(columns().docsStarts.afterGaps(lists), Long.MAX_VALUE);
      } else {
        long doc = docsAreGaps ? onlyDocs.afterGaps(index - lists) : onlyDocs.get(index - lists);
        ref.onlyDoc = (int) check(doc, maxDoc - 1);
      }
      if (positions && shape.positions()) {
        readPositions(index, ref);
      }
    } catch (IndexOutOfBoundsException e) {
      throw input.corrupt(e);
    }
  }

  private void readPositions(int index, ListRef ref) throws IOException {
    Columns columns = columns();
    if (!positionsOpen) {
      openPositions(columns);
    }
    int lists = rank(repeated, index);
    if (has(repeated, index)) {
      ref.positionsStart = check(columns.positionsStarts.afterGaps(lists), Long.MAX_VALUE);
    } else {
      ref.onlyPosition = (int) check(columns.onlyPositions.get(index - lists), Integer.MAX_VALUE);
    }
    if (shape.extras()) {
      ref.extrasStart = check(columns.extrasStarts.afterGaps(index), Long.MAX_VALUE);
    }
  }

  private long check(long value, long max) throws IOException {
    if (value < 0 || value > max) {
      throw input.corrupt("a term's state has " + value + " where at most " + max + " can be");
    }
    return value;
  }

  private static boolean has(long subset, int index) {
    return (subset >>> index & 1) != 0;
  }

  private static int rank(long subset, int index) {
    return Long.bitCount(subset & Bits.mask(index));
  }
}
