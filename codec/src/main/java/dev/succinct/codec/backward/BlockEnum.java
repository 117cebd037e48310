package dev.succinct.codec.backward;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.codec.postings.docs.BlockFid;
import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.docs.FlatBitmap;
import dev.succinct.codec.postings.docs.ListDocsEnum;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.impacts.WholeListBound;
import dev.succinct.codec.postings.positions.DocPositions;
import dev.succinct.compat.ImpactsAdapter;
import dev.succinct.fid.Fid;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a list of version 0. {@link ListDocsEnum} keeps the block of the current doc
 * loaded, and the doc's rank in it addresses its frequency and positions.
 */
final class BlockEnum extends ListDocsEnum implements FidSource {
  /** For {@link #positionsDoc} and {@link #positionsBlock}; no enum is ever there. */
  private static final int NOWHERE = -2;

  private final MixedBlock block;
  private final BlockFreqs freqs;
  private boolean askedForPositions;
  private @Nullable DocPositions positionsReader;

  /** {@link #positionsReader} if this list has positions and they were asked for. */
  private @Nullable DocPositions positions;

  // Where positions is. The first summedDocs docs of that block have summed positions.
  private int positionsDoc;
  private int positionsBlock;
  private int summedDocs;
  private long summed;

  private @Nullable Impacts shown;
  private @Nullable BlockImpacts impacts;

  BlockEnum(InputFiles files) throws IOException {
    super(files.maxDoc());
    block = new MixedBlock(files);
    freqs = new BlockFreqs(block);
  }

  boolean canServe(InputFiles segment, int flags) {
    return block.files == segment && askedForPositions == featureRequested(flags, POSITIONS);
  }

  void reset(ListState state, Features features, int flags) throws IOException {
    block.reset(state, features.freqs());
    resetDocs(state.docFreq, state.onlyDoc);
    freqs.reset(featureRequested(flags, FREQS));
    askedForPositions = featureRequested(flags, POSITIONS);
    positions = null;
    if (features.positions() && askedForPositions) {
      positionsReader = positionsReader == null ? new DocPositions(block.files) : positionsReader;
      positionsReader.reset(features, flags);
      positions = positionsReader;
    }
    positionsDoc = NOWHERE;
    positionsBlock = NOWHERE;
    shown = null;
    impacts = null;
    if (state.docFreq > 1) {
      block.file().prefetch(state.docsStart);
    }
  }

  @Override
  protected @Nullable FlatBitmap flatBitmap() {
    return null;
  }

  @Override
  protected DocBlock block() {
    return block;
  }

  private int rankInBlock() throws IOException {
    return rank() & (BLOCK_SIZE - 1);
  }

  @Override
  public int freq() throws IOException {
    return freqs.get(rankInBlock());
  }

  @Override
  protected int nextBatch(int upTo, int[] batch, float[] frequencies) throws IOException {
    int size = 0;
    for (int most = BLOCK_SIZE - rankInBlock(); size < most && docID() < upTo; nextDoc()) {
      batch[size] = docID();
      frequencies[size++] = freq();
    }
    return size;
  }

  @Override
  public int nextPosition() throws IOException {
    if (positions == null) {
      return -1;
    }
    if (positionsDoc != docID()) {
      startDoc(positions, rankInBlock());
    }
    return positions.next();
  }

  private void startDoc(DocPositions reader, int rank) throws IOException {
    if (positionsBlock != block.index()) {
      long total = block.blocks() == 1 ? block.list.totalTermFreq : freqs.sum(0, block.count());
      if (block.list.totalTermFreq == 1) {
        reader.startOnly(block.list.onlyPosition, block.extrasStart());
      } else {
        reader.startChunks(block.positionsStart(), block.extrasStart(), total);
      }
      positionsBlock = block.index();
      summedDocs = 0;
      summed = 0;
    }
    if (rank < summedDocs) {
      throw block.file().corrupt("a block has more docs than its list");
    }
    long before = summed + freqs.sum(summedDocs, rank);
    int freq = freqs.get(rank);
    reader.startDoc(before, freq);
    summed = before + freq;
    summedDocs = rank + 1;
    positionsDoc = docID();
  }

  private @Nullable DocPositions started() {
    return positionsDoc == docID() ? positions : null;
  }

  @Override
  public int startOffset() {
    DocPositions reader = started();
    return reader == null ? -1 : reader.startOffset();
  }

  @Override
  public int endOffset() {
    DocPositions reader = started();
    return reader == null ? -1 : reader.endOffset();
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    DocPositions reader = started();
    return reader == null ? null : reader.payload();
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    if (shown == null) {
      ListState list = block.list;
      impacts = block.hasFreqs() && list.hasDirectory() ? new BlockImpacts(block) : null;
      shown =
          ImpactsAdapter.of(
              impacts != null ? impacts : new WholeListBound(list.docFreq, list.totalTermFreq));
    }
    if (impacts != null) {
      impacts.advance(target);
    }
  }

  @Override
  public Impacts getImpacts() throws IOException {
    advanceShallow(Math.max(docID(), 0));
    return requireNonNull(shown);
  }

  @Override
  public Fid fid() {
    InputFiles files = block.files;
    ListState list = (ListState) block.list.clone();
    boolean hasFreqs = block.hasFreqs();
    return new BlockFid(
        files.maxDoc(), list.docFreq, () -> new MixedBlock(files).reset(list, hasFreqs));
  }
}
