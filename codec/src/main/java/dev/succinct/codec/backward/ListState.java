package dev.succinct.codec.backward;

import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermState;
import org.apache.lucene.store.DataInput;

/**
 * What the block tree holds for one term. Pointers, and the doc of a term that has only one, are
 * stored as differences from the last term that had them.
 */
final class ListState extends BlockTermState {
  /** The doc, if there is only one. */
  int onlyDoc;

  /** The position, if there is only one. */
  int onlyPosition;

  /** The coding of a list of one block, one of {@link DocBlock#SHORT_CODINGS}. */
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
    return docFreq > ListFormat.BLOCK_SIZE;
  }

  /** Forgets the earlier terms. */
  void restart() {
    onlyDoc = 0;
    docsStart = 0;
    positionsStart = 0;
    extrasStart = 0;
  }

  /** Moves on to the next term, whose frequencies the terms dictionary has already set. */
  void read(DataInput in, Features features) throws IOException {
    if (docFreq == 1) {
      onlyDoc += in.readZInt();
    } else {
      long stored = in.readVLong();
      docsStart += stored >>> 2;
      coding = DocBlock.SHORT_CODINGS.get((int) stored & 3);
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
