package dev.succinct.codec.postings;

import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.fid.Fid;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a list. One class serves every field and every flag, so that Lucene's call sites
 * see one type; each Lucene line has one final subclass.
 *
 * <p>A block is searched in place while a query only dips into it, and decoded into a buffer once
 * the query walks through it. The buffered paths are short, for inlining.
 */
abstract class BlockEnum extends ImpactsEnum implements FidSource {
  /** For {@link #next}: searches in a bitmap do not count the docs that they pass. */
  private static final int UNCOUNTED = Integer.MAX_VALUE;

  /** About how many searches in place cost as much as decoding a block. */
  private static final int SEARCHES_PER_DECODE = 8;

  /** A bitmap decodes faster with a word's worth of room to spare. */
  private static final int BUFFER_SIZE = Layout.BLOCK_SIZE + Long.SIZE;

  private static final SlowPath NEXT = new SlowPath("nextSlowly");
  private static final SlowPath ADVANCE = new SlowPath("advanceSlowly");
  private static final SlowPath FREQ = new SlowPath("freqSlowly");
  private static final SlowPath POSITION = new SlowPath("positionSlowly");

  final InputFiles files;
  final DocBlock block;
  final BlockFreqs freqs;
  private @Nullable DocPositions positionsReader;

  /** {@link #positionsReader} if this list's positions were asked for. */
  private @Nullable DocPositions positions;

  private @Nullable BlockImpacts impacts;
  private boolean askedForPositions;

  int doc;

  /** The block's docs, if {@link #buffered} is not 0. */
  int[] docs = IntsRef.EMPTY_INTS;

  int buffered;

  /** The last doc of the buffer, or -1. */
  private int bufferEnd;

  /** The last doc of a bitmap that is searched in place, or -1. */
  private int bitmapEnd;

  /** The rank in the block of the doc after the current one, or {@link #UNCOUNTED}. */
  int next;

  private int searches;

  /** The doc whose positions are being read. */
  private int positionsDoc;

  BlockEnum(InputFiles files) throws IOException {
    this.files = files;
    block = new DocBlock(files);
    freqs = new BlockFreqs(block);
  }

  /** Like Lucene's own enums, one is reused in its segment, for positions or for none. */
  final boolean canServe(InputFiles segment, int flags) {
    return files == segment && askedForPositions == featureRequested(flags, POSITIONS);
  }

  final void reset(ListState state, Features features, int flags) throws IOException {
    askedForPositions = featureRequested(flags, POSITIONS);
    block.reset(state, features.freqs());
    freqs.reset(features.freqs() && featureRequested(flags, FREQS));
    positions = null;
    if (features.positions() && askedForPositions) {
      if (positionsReader == null) {
        positionsReader = new DocPositions(files, block, freqs, features);
      }
      positionsReader.reset(
          features,
          (features.offsets() && featureRequested(flags, OFFSETS))
              || (features.payloads() && featureRequested(flags, PAYLOADS)));
      positions = positionsReader;
    }
    impacts = null;
    doc = -1;
    positionsDoc = -1;
    forgetBlock();
    if (state.docFreq > 1) {
      Line.prefetch(block);
    }
  }

  private void forgetBlock() {
    buffered = 0;
    bufferEnd = -1;
    bitmapEnd = -1;
    next = 0;
    searches = 0;
    freqs.forget();
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    doc = next < buffered ? docs[next++] : nextOutsideBuffer();
    return doc;
  }

  private int nextOutsideBuffer() throws IOException {
    if (doc < bitmapEnd && ++searches < SEARCHES_PER_DECODE) {
      return block.nextInBitmap(doc + 1);
    }
    return NEXT.call(this, doc);
  }

  /** The doc after the current one, which is neither in the buffer nor a step in a bitmap. */
  final int nextSlowly(int current) throws IOException {
    if (buffered == 0 && current < block.last) {
      decode();
      return next < buffered ? docs[next++] : nextSlowly(current);
    }
    if (current == NO_MORE_DOCS || block.index + 1 == block.blocks) {
      return exhaust();
    }
    boolean walked = buffered > 0;
    enterNextBlock();
    if (block.coding == Coding.BITMAP && !walked) {
      return enterBitmap(block.base);
    }
    decode();
    return docs[next++];
  }

  /** Loads the next block, and goes before its first doc. */
  final void enterNextBlock() throws IOException {
    forgetBlock();
    block.load(block.index + 1);
  }

  @Override
  public final int advance(int target) throws IOException {
    if (target <= bufferEnd) {
      doc = searchBuffer(target);
    } else if (target <= bitmapEnd && searches < SEARCHES_PER_DECODE) {
      // Top-k scorers walk by advancing to the next doc.
      searches = target - doc == 1 ? searches + 1 : 0;
      doc = block.nextInBitmap(target);
    } else {
      doc = ADVANCE.call(this, target);
    }
    return doc;
  }

  private int searchBuffer(int target) {
    int found = Line.firstAtLeast(docs, target, Math.min(next, buffered - 1), buffered);
    next = found + 1;
    return docs[found];
  }

  private int enterBitmap(int target) {
    next = UNCOUNTED;
    bitmapEnd = block.last;
    return block.nextInBitmap(target);
  }

  final int advanceSlowly(int target) throws IOException {
    if (buffered > 0 || target > block.last) {
      if (doc == NO_MORE_DOCS || !block.loadReaching(block.index + 1, target)) {
        return exhaust();
      }
      forgetBlock();
    }
    if (block.coding == Coding.BITMAP && searches == 0) {
      return enterBitmap(Math.max(target, block.base));
    }
    if (block.blocks > 1 && searchesInPlace(target)) {
      long hit = block.seek(Math.max(target, block.base));
      next = BlockCoding.rankOf(hit) + 1;
      return BlockCoding.keyOf(hit);
    }
    decode();
    return target <= bufferEnd ? searchBuffer(target) : exhaust();
  }

  /** Takes this step as a sample of the query's steps, and guesses if few more hit the block. */
  private boolean searchesInPlace(int target) {
    int affordable =
        block.coding == Coding.ELIAS_FANO || block.coding == Coding.TREAP ? SEARCHES_PER_DECODE : 1;
    return ++searches <= affordable
        && (target <= block.base || ((long) target - doc) * affordable * 2 >= block.last - target);
  }

  /** Fills the buffer, and keeps the current place. */
  final void decode() throws IOException {
    next = rank() + 1;
    int count = block.count;
    if (docs.length < count || (block.blocks > 1 && docs.length < BUFFER_SIZE)) {
      docs = new int[block.blocks == 1 && docs.length == 0 ? count : BUFFER_SIZE];
    }
    block.decode(docs);
    buffered = count;
    bufferEnd = docs[count - 1];
    bitmapEnd = -1;
  }

  private int exhaust() {
    buffered = 0;
    bufferEnd = -1;
    bitmapEnd = -1;
    block.last = -1;
    return NO_MORE_DOCS;
  }

  /** The rank of the current doc in its block. */
  private int rank() {
    return next == UNCOUNTED ? block.rankInBitmap(doc) : next - 1;
  }

  @Override
  public final int freq() throws IOException {
    int rank = rank();
    return freqs.isOpen() ? freqs.getOpened(rank) : FREQ.call(this, rank);
  }

  /** The first frequency that is asked of a block. */
  final int freqSlowly(int rank) throws IOException {
    return freqs.get(rank);
  }

  @Override
  public final int nextPosition() throws IOException {
    DocPositions reader = positions;
    if (reader == null) {
      return -1;
    }
    if (positionsDoc != doc && reader.startFollowingDoc(next - 1)) {
      positionsDoc = doc;
    }
    return positionsDoc == doc && reader.hasBuffered()
        ? reader.nextBuffered()
        : POSITION.call(this, doc);
  }

  /** The first position of the current doc, or one that has yet to be read. */
  final int positionSlowly(int current) throws IOException {
    DocPositions reader = requireNonNull(positions);
    if (positionsDoc != current) {
      reader.startDoc(rank());
      positionsDoc = current;
    }
    return reader.next();
  }

  @Override
  public final int startOffset() {
    return positions == null || positionsDoc != doc || doc < 0 ? -1 : positions.startOffset();
  }

  @Override
  public final int endOffset() {
    return positions == null || positionsDoc != doc || doc < 0 ? -1 : positions.endOffset();
  }

  @Override
  public final @Nullable BytesRef getPayload() throws IOException {
    return positions == null ? null : positions.payload();
  }

  @Override
  public final long cost() {
    return block.list.docFreq;
  }

  private BlockImpacts impacts() throws IOException {
    if (impacts == null) {
      impacts = new LineImpacts(block, files.get(DataFile.DOCS));
    }
    return impacts;
  }

  @Override
  public final void advanceShallow(int target) throws IOException {
    impacts().advance(target);
  }

  @Override
  public final Impacts getImpacts() throws IOException {
    BlockImpacts current = impacts();
    current.advance(Math.max(doc, 0));
    return current;
  }

  @Override
  public final Fid fid() {
    return new PostingsFid(files, (ListState) block.list.clone(), block.hasFreqs);
  }
}
