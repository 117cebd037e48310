package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The positions of the current doc, with their offsets and payloads. A doc's rank in its block
 * addresses them: they follow as many positions as the frequencies before it add up to.
 */
final class DocPositions {
  /** Docs with at most this many positions between them promise many more. */
  private static final int NEAR = 2;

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

  // Running sums of the gaps, up to the one that was read last. The doc's next position is
  // sums[next] - origin.
  private final int[] sums = new int[Layout.CHUNK_SIZE + IntCursor.SURPLUS];
  private int next;
  private int end;
  private int origin;

  /** For the extras: how many of the block's positions come before the doc's. */
  private long docStart;

  /** How many docs in a row were {@link #NEAR} the one before. */
  private int streak;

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
    if (rank < summedDocs) {
      throw block.file.corrupt("a block has more docs than its list");
    }
    docStart = rank == summedDocs ? summed : summed + freqs.sum(summedDocs, rank);
    summed = docStart + freqs.get(rank);
    summedDocs = rank + 1;
    if (docStart < consumed) {
      startInBuffer();
    } else {
      long skipped = docStart - consumed;
      if (skipped > 0) {
        gaps.skip(skipped);
        consumed = docStart;
      }
      streak = skipped <= NEAR ? streak + 1 : 0;
      refill(0);
    }
  }

  /** Does what {@link #startDoc} does if that is quick, as it is in a merge, or returns false. */
  boolean startFollowingDoc(int rank) {
    if (rank != summedDocs || summed >= consumed || startedBlock != block.index) {
      return false;
    }
    docStart = summed;
    summed += freqs.getOpened(rank);
    summedDocs++;
    startInBuffer();
    return true;
  }

  private void startInBuffer() {
    next = end - (int) (consumed - docStart);
    origin = sums[next - 1];
  }

  /** Reads the rest of the doc, or of the chunk if docs come one after the other. */
  private void refill(int previous) throws IOException {
    if (onlyPosition) {
      sums[0] = block.list.onlyPosition;
      end = 1;
    } else {
      long most = Math.min(streak > 2 ? Long.MAX_VALUE : summed - consumed, Layout.CHUNK_SIZE);
      end = gaps.read(sums, (int) Math.max(1, most), previous);
    }
    next = 0;
    origin = 0;
    consumed += end;
  }

  private void startBlock() throws IOException {
    long total = block.blocks == 1 ? block.list.totalTermFreq : freqs.sum(0, block.count);
    boolean first = block.index == 0;
    long start = first ? 0 : block.directory().positionsStart(block.index);
    gaps.startBlock(block.list.positionsStart + start, total);
    if (extras != null) {
      start = first ? 0 : block.directory().extrasStart(block.index);
      extras.startBlock(features, block.list.extrasStart + start, total);
    }
    startedBlock = block.index;
    summedDocs = 0;
    summed = 0;
    consumed = 0;
  }

  int next() throws IOException {
    if (next == end) {
      refill(sums[end - 1] - origin);
    }
    if (extras != null) {
      long ordinal = consumed - end + next;
      extras.moveTo(ordinal, ordinal == docStart);
    }
    return nextBuffered();
  }

  /** Whether {@link #nextBuffered} can stand for {@link #next}, and is short enough to inline. */
  boolean hasBuffered() {
    return next < end && extras == null;
  }

  int nextBuffered() {
    return sums[next++] - origin;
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
