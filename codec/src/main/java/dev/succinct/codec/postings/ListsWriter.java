package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.files.ListFormat.BLOCK_SIZE;
import static java.util.Objects.requireNonNull;

import dev.succinct.codec.internal.FieldAttributes;
import dev.succinct.codec.postings.docs.DocsWriter;
import dev.succinct.codec.postings.files.DataFile;
import dev.succinct.codec.postings.files.Features;
import dev.succinct.codec.postings.files.OutputFiles;
import dev.succinct.codec.postings.freqs.FreqsWriter;
import dev.succinct.codec.postings.impacts.ImpactsWriter;
import dev.succinct.codec.postings.positions.PositionsWriter;
import dev.succinct.codec.terms.ListRef;
import dev.succinct.codec.terms.ListWriter;
import dev.succinct.fid.Mode;
import java.io.IOException;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes each term's list. It hands every block of docs to the writer of each stream, and at the
 * end of a long list puts the streams one after the other, with the header that {@link StoredList}
 * reads.
 */
final class ListsWriter implements ListWriter {
  private final Mode mode;
  private final int maxDoc;
  private final OutputFiles files;
  private final IndexOutput out;
  private final DocsWriter docsWriter;
  private final FreqsWriter freqs;
  private final ImpactsWriter impacts;
  private final @Nullable PositionsWriter positions;

  private final int[] docs = new int[BLOCK_SIZE];

  /** Each frequency less one. */
  private final int[] repeats = new int[BLOCK_SIZE];

  private @Nullable FieldInfo field;
  private Features features = Features.DOCS;
  private long fieldStart;
  private @Nullable PostingsEnum reuse;

  ListsWriter(SegmentWriteState state, Mode mode) throws IOException {
    this.mode = mode;
    maxDoc = state.segmentInfo.maxDoc();
    files = new OutputFiles(state);
    out = requireNonNull(files.get(DataFile.DOCS));
    docsWriter = new DocsWriter(out, mode, maxDoc);
    freqs = new FreqsWriter(mode);
    impacts = new ImpactsWriter(mode, maxDoc);
    IndexOutput positionsOut = files.get(DataFile.POSITIONS);
    positions =
        positionsOut == null
            ? null
            : new PositionsWriter(positionsOut, files.get(DataFile.EXTRAS), mode);
  }

  @Override
  public void startField(FieldInfo info, @Nullable NormsProducer norms) {
    finishField();
    features = Features.of(info);
    field = info;
    fieldStart = files.bytes();
    impacts.startField(info, norms);
  }

  private void finishField() {
    if (field != null) {
      field.putAttribute(FieldAttributes.BYTES, Long.toString(files.bytes() - fieldStart));
      field.putAttribute(FieldAttributes.MODE, mode.name());
      field = null;
    }
  }

  @Override
  public boolean write(TermsEnum term, FixedBitSet docsSeen, ListRef ref) throws IOException {
    PostingsEnum postings = term.postings(reuse, features.flags());
    reuse = postings;
    PositionsWriter positionsWriter = features.positions() ? requireNonNull(positions) : null;
    if (positionsWriter != null) {
      positionsWriter.startList(features, ref);
    }
    boolean hasFreqs = features.freqs();
    int docFreq = 0;
    long totalTermFreq = 0;
    int count = 0;
    int previous = -1;
    for (int doc = postings.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = postings.nextDoc()) {
      int freq = hasFreqs ? postings.freq() : 1;
      if (doc <= previous || doc >= maxDoc || freq < 1) {
        throw new CorruptIndexException(
            "doc " + doc + " with frequency " + freq + " after doc " + previous + " of " + maxDoc,
            out);
      }
      if (count == BLOCK_SIZE) {
        addBlock(count);
        count = 0;
      }
      docs[count] = doc;
      repeats[count++] = freq - 1;
      if (positionsWriter != null) {
        positionsWriter.addDoc(postings, freq);
      }
      docsSeen.set(doc);
      docFreq++;
      totalTermFreq += freq;
      previous = doc;
    }
    if (docFreq == 0) {
      return false;
    }
    ref.docFreq = docFreq;
    ref.totalTermFreq = totalTermFreq;
    if (positionsWriter != null) {
      positionsWriter.finishList(ref);
    }
    if (docFreq == 1) {
      ref.onlyDoc = previous;
    } else if (docFreq <= BLOCK_SIZE) {
      writeShort(ref);
    } else {
      addBlock(count);
      writeLong(ref);
    }
    return true;
  }

  private void addBlock(int count) throws IOException {
    docsWriter.add(docs, count);
    if (features.freqs()) {
      impacts.addBlock(docs, repeats, count);
      freqs.addBlock(repeats, count);
    }
  }

  private void writeShort(ListRef ref) throws IOException {
    ref.docsStart = out.getFilePointer();
    ref.coding = docsWriter.writeShort(docs, ref.docFreq);
    if (ref.totalTermFreq > ref.docFreq) {
      freqs.writeShort(out, repeats, ref.docFreq, ref.totalTermFreq);
    }
  }

  private void writeLong(ListRef ref) throws IOException {
    long impactsStart = out.getFilePointer();
    if (features.freqs()) {
      impacts.write(out);
    }
    long freqsStart = out.getFilePointer();
    if (ref.totalTermFreq > ref.docFreq) {
      freqs.writeLong(out);
    }
    freqs.clear();
    long groupsStart = out.getFilePointer();
    if (features.positions()) {
      requireNonNull(positions).writeGroups(out);
    }
    long docsStart = out.getFilePointer();
    ref.coding = docsWriter.chooseCoding();
    long parameter = docsWriter.writeLong(ref.coding);

    ref.docsStart = out.getFilePointer();
    out.writeVLong(parameter);
    if (features.positions()) {
      out.writeVLong(docsStart - groupsStart);
    }
    if (features.freqs()) {
      out.writeVLong(groupsStart - freqsStart);
      out.writeVLong(freqsStart - impactsStart);
    }
  }

  @Override
  public void close() throws IOException {
    try (files) {
      finishField();
    }
  }
}
