package dev.succinct.codec.backward;

import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.freqs.Freqs;
import java.io.IOException;

/**
 * A block that has its impacts before its docs and its frequencies after them. Its row in the
 * directory also points to its positions and extras.
 */
final class MixedBlock extends DocBlock {
  final InputFiles files;
  final ListState list = new ListState();
  private boolean hasFreqs;

  MixedBlock(InputFiles files) throws IOException {
    super(files.window(DataFile.DOCS), files.maxDoc());
    this.files = files;
  }

  /** Goes before the first block of a list. It reads nothing. */
  MixedBlock reset(ListState state, boolean freqs) throws IOException {
    list.copyFrom(state);
    hasFreqs = freqs;
    if (!freqs) {
      list.totalTermFreq = list.docFreq;
    }
    files.checkTerm(list.docFreq, list.totalTermFreq, list.onlyDoc);
    if (list.docFreq == 1) {
      resetToDoc(list.onlyDoc);
    } else if (list.hasDirectory()) {
      resetToBlocks(
          list.docsStart, list.docFreq, list.blocksLength, list.positionsWidth + list.extrasWidth);
    } else {
      int freqBytes = Freqs.maxShortBytes(list.docFreq, list.totalTermFreq);
      resetToShort(list.docsStart, list.docFreq, list.coding, freqBytes);
    }
    return this;
  }

  boolean hasFreqs() {
    return hasFreqs;
  }

  /** Skips a vInt length, of at most three bytes, and that many bytes of impacts. */
  @Override
  protected int keysOffset(byte[] bytes) {
    if (!hasFreqs) {
      return 0;
    }
    if (bytes[0] >= 0) {
      return 1 + bytes[0];
    }
    int length = (bytes[0] & 0x7F) | (bytes[1] & 0x7F) << 7;
    return bytes[1] >= 0 ? 2 + length : 3 + (length | (bytes[2] & 0x7F) << 14);
  }

  long positionsStart() throws IOException {
    return list.positionsStart
        + (index() < 1 ? 0 : directory().spare(index(), 0, list.positionsWidth));
  }

  long extrasStart() throws IOException {
    return list.extrasStart
        + (index() < 1 ? 0 : directory().spare(index(), list.positionsWidth, list.extrasWidth));
  }
}
