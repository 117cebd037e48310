package dev.succinct.codec.postings;

import dev.succinct.fid.block.Coding;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * What the terms dictionary holds for one term. Pointers, and the doc of a term that has only one,
 * are stored as differences from the last term that had them.
 */
final class ListState extends BlockTermState {
  /** What a list of one block may be coded in. With four, most terms' pointers fit a byte. */
  static final List<Coding> SHORT_CODINGS =
      List.of(Coding.RICE, Coding.EXP_GOLOMB, Coding.RUNS, Coding.TREAP);

  /** The doc, if there is only one. */
  int onlyDoc;

  /** The position, if there is only one. */
  int onlyPosition;

  /** The coding of a list of one block, one of {@link #SHORT_CODINGS}. */
  Coding coding = Coding.RICE;

  long docsStart;
  long positionsStart;
  long extrasStart;

  /** For a list of several blocks: their bytes, after which the directory starts. */
  long blocksLength;

  /** For a list of several blocks: the widths of the directory's pointers into the other files. */
  int positionsWidth;

  int extrasWidth;

  boolean hasDirectory() {
    return docFreq > Layout.BLOCK_SIZE;
  }

  /** Forgets the earlier terms. */
  void restart() {
    onlyDoc = 0;
    docsStart = 0;
    positionsStart = 0;
    extrasStart = 0;
  }

  /** Writes this term, and moves {@code last} on to what a reader knows after reading it. */
  void write(DataOutput out, Features features, ListState last) throws IOException {
    if (docFreq == 1) {
      out.writeZInt(onlyDoc - last.onlyDoc);
      last.onlyDoc = onlyDoc;
    } else {
      out.writeVLong((docsStart - last.docsStart) << 2 | SHORT_CODINGS.indexOf(coding));
      last.docsStart = docsStart;
    }
    if (features.positions() && totalTermFreq == 1) {
      out.writeVInt(onlyPosition);
    } else if (features.positions()) {
      out.writeVLong(positionsStart - last.positionsStart);
      last.positionsStart = positionsStart;
    }
    if (features.extras()) {
      out.writeVLong(extrasStart - last.extrasStart);
      last.extrasStart = extrasStart;
    }
    if (hasDirectory()) {
      out.writeVLong(blocksLength);
      if (features.positions()) {
        out.writeVInt(extrasWidth << 6 | positionsWidth);
      }
    }
  }

  /** Moves on to the next term, whose frequencies the terms dictionary has already set. */
  void read(DataInput in, Features features) throws IOException {
    if (docFreq == 1) {
      onlyDoc += in.readZInt();
    } else {
      long stored = in.readVLong();
      docsStart += stored >>> 2;
      coding = SHORT_CODINGS.get((int) stored & 3);
    }
    if (features.positions() && totalTermFreq == 1) {
      onlyPosition = in.readVInt();
    } else if (features.positions()) {
      positionsStart += in.readVLong();
    }
    if (features.extras()) {
      extrasStart += in.readVLong();
    }
    if (hasDirectory()) {
      blocksLength = in.readVLong();
      int widths = features.positions() ? in.readVInt() : 0;
      positionsWidth = widths & 63;
      extrasWidth = (widths >>> 6) & 63;
    }
  }

  @Override
  public void copyFrom(TermState state) {
    super.copyFrom(state);
    ListState other = (ListState) state;
    onlyDoc = other.onlyDoc;
    onlyPosition = other.onlyPosition;
    coding = other.coding;
    docsStart = other.docsStart;
    positionsStart = other.positionsStart;
    extrasStart = other.extrasStart;
    blocksLength = other.blocksLength;
    positionsWidth = other.positionsWidth;
    extrasWidth = other.extrasWidth;
  }
}
