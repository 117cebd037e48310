package dev.succinct.codec.postings;

import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.FidSource;
import dev.succinct.codec.postings.docs.DocBlock;
import dev.succinct.codec.postings.docs.FlatBitmap;
import dev.succinct.codec.postings.docs.ListDocsEnum;
import dev.succinct.codec.postings.docs.SlowPath;
import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.freqs.Freqs;
import dev.succinct.codec.postings.impacts.ListImpacts;
import dev.succinct.codec.postings.impacts.WholeListBound;
import dev.succinct.codec.postings.positions.DocPositions;
import dev.succinct.codec.postings.positions.PositionGroups;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.compat.ImpactsAdapter;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a list. One class serves every field, coding and flag, so that Lucene's call sites
 * see one type. {@link ListDocsEnum} moves over the docs. Frequencies and positions are looked up
 * by the current doc's rank, and impacts move on their own, so a move has nothing to keep in step.
 */
final class ListEnum extends ListDocsEnum implements FidSource {
  private static final SlowPath FREQ = new SlowPath(MethodHandles.lookup(), "readFreq");
  private static final SlowPath POSITION = new SlowPath(MethodHandles.lookup(), "readPosition");

  /** For {@link #positionsDoc}; no enum is ever on it. */
  private static final int NO_DOC = -2;

  /** By default Lucene counts 1,000 hits before it asks a lone term for its bounds. */
  private static final int LATE_RANK = 500;

  private final StoredList list;
  private final Freqs freqs;

  /** Whether frequencies were asked for, and are not all 1. */
  private boolean readsFreqs;

  private boolean askedForPositions;
  private @Nullable DocPositions positionsReader;
  private @Nullable PositionGroups groups;

  /** {@link #positionsReader} if this list has positions and they were asked for. */
  private @Nullable DocPositions positions;

  /** The doc that {@link #positions} is on. */
  private int positionsDoc;

  /** Whether {@link #freqs} and {@link #groups} know where this list's streams are. */
  private boolean connected;

  /** What Lucene is shown once it has asked, and the stored bounds under it, if there are any. */
  private @Nullable Impacts shown;

  private @Nullable ListImpacts impacts;

  /** Whether the scorer has shown that this term is its whole query. */
  private boolean alone;

  ListEnum(StoredList list) throws IOException {
    super(list.maxDoc);
    this.list = list;
    freqs = new Freqs(list.files.window(DataFile.DOCS));
  }

  /** Like Lucene's own enums, one is reused in its segment, for positions or for none. */
  boolean canServe(InputFiles segment, int flags) {
    return list.files == segment && askedForPositions == featureRequested(flags, POSITIONS);
  }

  void reset(ListRef ref, Features features, int flags) throws IOException {
    list.reset(ref, features);
    resetDocs(ref.docFreq, ref.onlyDoc);
    if (ref.docFreq > 1) {
      list.file.prefetch(ref.docsStart);
    }
    readsFreqs = featureRequested(flags, FREQS) && list.ref.totalTermFreq > list.ref.docFreq;
    freqs.reset(list.ref.docFreq, list.ref.totalTermFreq);
    askedForPositions = featureRequested(flags, POSITIONS);
    positions = null;
    if (askedForPositions && features.positions()) {
      if (positionsReader == null || groups == null) {
        positionsReader = new DocPositions(list.files);
        groups = new PositionGroups(list.file, list.ref, freqs, positionsReader);
      }
      positionsReader.reset(features, flags);
      groups.reset();
      positions = positionsReader;
    }
    positionsDoc = NO_DOC;
    connected = false;
    shown = null;
    impacts = null;
    alone = false;
  }

  @Override
  protected @Nullable FlatBitmap flatBitmap() throws IOException {
    return list.isFlat() ? list.bitmap() : null;
  }

  @Override
  protected DocBlock block() throws IOException {
    return list.block();
  }

  private void connect() throws IOException {
    if (!connected) {
      list.connect(freqs);
      if (positions != null) {
        list.connect(requireNonNull(groups));
      }
      connected = true;
    }
  }

  @Override
  public int freq() throws IOException {
    if (!readsFreqs) {
      return 1;
    }
    int rank = knownRank();
    return freqs.holds(rank) ? freqs.held(rank) : FREQ.call(this, rank);
  }

  /** A frequency that has not been decoded, or whose rank has yet to be read. */
  int readFreq(int knownRank) throws IOException {
    connect();
    int rank = knownRank >= 0 ? knownRank : rank();
    return freqs.holds(rank) ? freqs.held(rank) : freqs.read(rank);
  }

  @Override
  protected int nextBatch(int upTo, int[] batch, float[] frequencies) throws IOException {
    // The scorers of boolean queries ask for no more than the window that they were shown. That of
    // a lone term asks for everything, and looks at the bounds between batches.
    if (!alone && upTo >= list.maxDoc && (impacts == null || impacts.end() != NO_MORE_DOCS)) {
      alone = true;
      if (impacts != null) {
        impacts.preferHotWindows();
      }
    }
    if (alone && impacts != null) {
      advanceShallow(docID());
      upTo = Math.min(upTo - 1, impacts.end()) + 1;
    }
    int rank = rank();
    int size = takeBatch(upTo, batch);
    if (readsFreqs) {
      connect();
      freqs.copy(rank, size, frequencies);
    } else {
      Arrays.fill(frequencies, 0, size, 1);
    }
    return size;
  }

  @Override
  public int nextPosition() throws IOException {
    DocPositions reader = positions;
    if (reader == null) {
      return -1;
    }
    return positionsDoc == docID() && reader.hasBuffered()
        ? reader.nextBuffered()
        : POSITION.call(this, docID());
  }

  /** The first position of the current doc, or one that has not been decoded. */
  int readPosition(int current) throws IOException {
    if (positionsDoc != current) {
      connect();
      requireNonNull(groups).startDoc(rank());
      positionsDoc = current;
    }
    return requireNonNull(positions).next();
  }

  @Override
  public int startOffset() {
    return positions == null || positionsDoc != docID() ? -1 : positions.startOffset();
  }

  @Override
  public int endOffset() {
    return positions == null || positionsDoc != docID() ? -1 : positions.endOffset();
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return positions == null || positionsDoc != docID() ? null : positions.payload();
  }

  private Impacts openImpacts() throws IOException {
    impacts = list.impacts();
    if (impacts == null) {
      return ImpactsAdapter.of(new WholeListBound(list.ref.docFreq, list.ref.totalTermFreq));
    }
    // Where no batch tells, a late first call does: boolean queries ask for bounds from the start.
    if (alone || (!SCORES_IN_BATCHES && !askedForPositions && docID() >= 0 && rank() > LATE_RANK)) {
      impacts.preferHotWindows();
    }
    return ImpactsAdapter.of(impacts);
  }

  @Override
  public void advanceShallow(int target) throws IOException {
    if (shown == null) {
      shown = openImpacts();
    }
    if (impacts != null && target > impacts.end()) {
      impacts.moveTo(target, docID());
    }
  }

  @Override
  public Impacts getImpacts() throws IOException {
    advanceShallow(Math.max(docID(), 0));
    return requireNonNull(shown);
  }

  @Override
  public Fid fid() {
    return list.fid();
  }
}
