package dev.succinct.codec.terms.states;

import dev.succinct.codec.keys.store.BlockOutput;
import dev.succinct.codec.keys.store.BlockTable;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.fid.block.BitWriter;
import java.io.IOException;

/** Writes the states of one field's terms after another's. */
public final class StatesWriter {
  private final BlockOutput blocks;
  private final byte[] block = new byte[StateShape.MAX_BLOCK_BYTES];
  private final BitWriter out = new BitWriter(block, 0);

  private final ColumnWriter docFreqs = new ColumnWriter();
  private final ColumnWriter repeats = new ColumnWriter();
  private final ColumnWriter onlyDocs = new ColumnWriter();
  private final ColumnWriter codings = new ColumnWriter();
  private final ColumnWriter docsStarts = new ColumnWriter();
  private final ColumnWriter onlyPositions = new ColumnWriter();
  private final ColumnWriter positionsStarts = new ColumnWriter();
  private final ColumnWriter extrasStarts = new ColumnWriter();
  private final ColumnWriter scratch = new ColumnWriter();

  private int count;

  /** The terms with more than one doc. */
  private long manyDocs;

  /** The terms that occur more than once, in one doc. */
  private long repeatedInOneDoc;

  /** Writes to those blocks, whose rows have no heads. */
  public StatesWriter(BlockOutput blocks) {
    this.blocks = blocks;
  }

  /** Adds the next term of a field of that shape. */
  public void add(StateShape shape, ListRef ref) throws IOException {
    boolean once = ref.docFreq == 1 && (!shape.freqs() || ref.totalTermFreq == 1);
    if (ref.docFreq == 1) {
      onlyDocs.add(ref.onlyDoc);
      repeatedInOneDoc |= once ? 0 : 1L << count;
    } else {
      manyDocs |= 1L << count;
      docFreqs.add(ref.docFreq - 2);
      codings.add(ref.coding);
      docsStarts.add(ref.docsStart);
    }
    if (shape.freqs() && !once) {
      repeats.add(ref.totalTermFreq - Math.max(2, ref.docFreq));
    }
    if (shape.positions() && once) {
      onlyPositions.add(ref.onlyPosition);
    } else if (shape.positions()) {
      positionsStarts.add(ref.positionsStart);
    }
    if (shape.extras()) {
      extrasStarts.add(ref.extrasStart);
    }
    if (++count == StateShape.BLOCK_SIZE) {
      flush();
    }
  }

  private void flush() throws IOException {
    writeSubset(manyDocs);
    writeSubset(repeatedInOneDoc);
    docFreqs.write(out);
    repeats.write(out);
    onlyDocs.writeDocs(out, scratch);
    codings.write(out);
    docsStarts.writeGaps(out);
    onlyPositions.write(out);
    positionsStarts.writeGaps(out);
    extrasStarts.writeGaps(out);
    blocks.add(0, block, out.finish());
    count = 0;
    manyDocs = 0;
    repeatedInOneDoc = 0;
  }

  private void writeSubset(long terms) {
    if (terms == 0 || terms == StateShape.all(count)) {
      out.write(terms == 0 ? StateShape.NONE : StateShape.ALL, 2);
    } else {
      out.write(StateShape.LISTED, 2);
      ColumnWriter.writeFixed(out, terms, count);
    }
  }

  /** Ends the field. */
  public BlockTable finishField() throws IOException {
    if (count > 0) {
      flush();
    }
    return blocks.finish();
  }
}
