package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The positions of the current doc, with their offsets and payloads. A doc's rank in its block
 * addresses them: they follow as many positions as the frequencies before it add up to.
 */
final class DocPositions {
  private final InputFiles files;
  private final DocBlock block;
  private final BlockFreqs freqs;
  private final PositionsReader gaps;
  private @Nullable ExtrasReader extrasReader;

  /** {@link #extrasReader} if this list's extras were asked for. */
  private @Nullable ExtrasReader extras;

  private Features features;
  private int startedBlock;

  /** The first {@code summedDocs} docs of the block have {@code summed} positions. */
  private int summedDocs;

  private long summed;

  /** How many of the block's positions have been read or skipped. */
  private long consumed;

  private int position;
  private boolean onlyPosition;

  DocPositions(InputFiles files, DocBlock block, BlockFreqs freqs, Features features)
      throws IOException {
    this.files = files;
    this.block = block;
    this.freqs = freqs;
    this.features = features;
    gaps = new PositionsReader(files.get(DataFile.POSITIONS));
  }

  /** Follows the block to a new list. */
  void reset(Features listFeatures, boolean wantsExtras) throws IOException {
    features = listFeatures;
    if (wantsExtras && extrasReader == null) {
      extrasReader = new ExtrasReader(files.get(DataFile.EXTRAS));
    }
    extras = wantsExtras ? extrasReader : null;
    startedBlock = -1;
    onlyPosition = block.list.totalTermFreq == 1;
  }

  /** Goes before the first position of the doc of that rank in the block. */
  void startDoc(int rank) throws IOException {
    if (startedBlock != block.index) {
      startBlock();
    }
    int[] values = freqs.values;
    long sum = summed;
    for (int i = summedDocs; i < rank; i++) {
      sum += values[i];
    }
    summed = sum;
    summedDocs = rank;
    if (sum > consumed) {
      gaps.skip(sum - consumed);
      consumed = sum;
    }
    position = 0;
  }

  private void startBlock() throws IOException {
    if (!freqs.decoded) {
      freqs.decode();
    }
    boolean first = block.index == 0;
    long start = first ? 0 : block.directory().positionsStart(block.index);
    gaps.startBlock(block.list.positionsStart + start, freqs.sum);
    if (extras != null) {
      start = first ? 0 : block.directory().extrasStart(block.index);
      extras.startBlock(features, block.list.extrasStart + start, freqs.sum);
    }
    startedBlock = block.index;
    summedDocs = 0;
    summed = 0;
    consumed = 0;
  }

  int next() throws IOException {
    position += onlyPosition ? block.list.onlyPosition : gaps.nextGap();
    if (extras != null) {
      extras.moveTo(consumed, consumed == summed);
    }
    consumed++;
    return position;
  }

  int startOffset() {
    return extras == null ? -1 : extras.startOffset;
  }

  int endOffset() {
    return extras == null ? -1 : extras.endOffset;
  }

  @Nullable BytesRef payload() throws IOException {
    return extras == null || startedBlock < 0 ? null : extras.payload();
  }
}
