package dev.succinct.codec.postings;

import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.FieldAttributes;
import dev.succinct.fid.Mode;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Streams each term's list into the postings files, a block at a time. */
final class PostingsWriter extends PostingsWriterBase {
  private final Mode mode;
  private final int maxDoc;
  private final OutputFiles files;
  private final IndexOutput docsOut;
  private final DocsWriter docs;
  private final DirectoryWriter directory;
  private final @Nullable PositionsWriter positions;
  private final @Nullable ExtrasWriter extras;
  private final ListState lastEncoded = new ListState();

  private @Nullable FieldInfo field;
  private Features features = new Features(false, false, false, false);
  private long fieldStart;
  private @Nullable PostingsEnum reuse;

  /** Where the positions and the extras of the buffered block start. */
  private long blockPositions;

  private long blockExtras;

  PostingsWriter(SegmentWriteState state, Mode mode) throws IOException {
    this.mode = mode;
    maxDoc = state.segmentInfo.maxDoc();
    files = new OutputFiles(state);
    docsOut = requireNonNull(files.get(DataFile.DOCS));
    docs = new DocsWriter(docsOut, mode, maxDoc);
    directory = new DirectoryWriter(maxDoc);
    IndexOutput positionsOut = files.get(DataFile.POSITIONS);
    positions = positionsOut == null ? null : new PositionsWriter(positionsOut);
    IndexOutput extrasOut = files.get(DataFile.EXTRAS);
    extras = extrasOut == null ? null : new ExtrasWriter(extrasOut);
  }

  @Override
  public void init(IndexOutput termsOut, SegmentWriteState state) throws IOException {
    OutputFiles.writeHeader(termsOut, Layout.TERMS_CODEC, state);
  }

  @Override
  public void setField(FieldInfo fieldInfo) {
    finishField();
    field = fieldInfo;
    features = Features.of(fieldInfo);
    fieldStart = files.bytes();
  }

  private void finishField() {
    if (field != null) {
      field.putAttribute(FieldAttributes.BYTES, Long.toString(files.bytes() - fieldStart));
      field.putAttribute(FieldAttributes.MODE, mode.name());
      field = null;
    }
  }

  @Override
  public @Nullable BlockTermState writeTerm(
      BytesRef term, TermsEnum terms, FixedBitSet docsSeen, NormsProducer normsProducer)
      throws IOException {
    PostingsEnum postings = terms.postings(reuse, features.flags());
    reuse = postings;
    ListState state = startList();
    NumericDocValues norms = null;
    int previous = -1;
    for (int doc = postings.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = postings.nextDoc()) {
      int freq = features.freqs() ? postings.freq() : 1;
      if (doc <= previous || doc >= maxDoc || freq < 1) {
        throw new CorruptIndexException(
            "doc " + doc + " with frequency " + freq + " after doc " + previous + " of " + maxDoc,
            docsOut);
      }
      if (docs.isFull()) {
        // Only blocks have impacts, so the many short lists never open the norms.
        if (norms == null && features.freqs() && requireNonNull(field).hasNorms()) {
          norms = normsProducer.getNorms(field);
        }
        writeBlock(state, norms, false);
      }
      docs.add(doc, freq);
      if (features.positions()) {
        addPositions(postings, freq);
      }
      docsSeen.set(doc);
      state.docFreq++;
      state.totalTermFreq += freq;
      previous = doc;
    }
    if (state.docFreq == 0) {
      return null;
    }
    finishList(state, norms);
    return state;
  }

  private ListState startList() {
    ListState state = new ListState();
    docs.startList();
    markBlockStart();
    state.docsStart = docsOut.getFilePointer();
    state.positionsStart = blockPositions;
    state.extrasStart = blockExtras;
    return state;
  }

  private void markBlockStart() {
    blockPositions = positions == null ? 0 : positions.pointer();
    blockExtras = extras == null ? 0 : extras.pointer();
  }

  private void addPositions(PostingsEnum postings, int freq) throws IOException {
    PositionsWriter writer = requireNonNull(positions);
    int previous = 0;
    for (int i = 0; i < freq; i++) {
      int position = postings.nextPosition();
      writer.add(position, previous);
      previous = position;
      if (features.extras()) {
        requireNonNull(extras).add(postings, features, i == 0);
      }
    }
  }

  private void writeBlock(ListState state, @Nullable NumericDocValues norms, boolean endsList)
      throws IOException {
    int lastDoc = docs.lastDoc();
    Coding coding = docs.writeBlock(features, norms, endsList);
    directory.add(
        lastDoc,
        docsOut.getFilePointer() - state.docsStart,
        coding,
        blockPositions - state.positionsStart,
        blockExtras - state.extrasStart);
    flushChunks();
    markBlockStart();
  }

  private void flushChunks() throws IOException {
    if (positions != null) {
      positions.flush();
    }
    if (extras != null) {
      extras.flush(features);
    }
  }

  private void finishList(ListState state, @Nullable NumericDocValues norms) throws IOException {
    if (state.hasDirectory()) {
      writeBlock(state, norms, true);
      directory.write(docsOut, state);
    } else {
      docs.writeShortList(state, features);
      if (features.positions() && state.totalTermFreq == 1) {
        state.onlyPosition = requireNonNull(positions).takeOnly();
      }
      flushChunks();
    }
    if (!features.freqs()) {
      state.totalTermFreq = -1;
    }
  }

  @Override
  public void encodeTerm(
      DataOutput out, FieldInfo fieldInfo, BlockTermState state, boolean absolute)
      throws IOException {
    if (absolute) {
      lastEncoded.restart();
    }
    ((ListState) state).write(out, features, lastEncoded);
  }

  @Override
  public void close() throws IOException {
    try (files) {
      finishField();
    }
  }
}
