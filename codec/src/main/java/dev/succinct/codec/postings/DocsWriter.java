package dev.succinct.codec.postings;

import static dev.succinct.codec.postings.Layout.BLOCK_SIZE;

import dev.succinct.fid.Mode;
import dev.succinct.fid.block.BitWriter;
import dev.succinct.fid.block.BlockCoding;
import dev.succinct.fid.block.Coding;
import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/** Buffers one block of docs and frequencies, and writes it to the docs file. */
final class DocsWriter {
  private final IndexOutput out;
  private final Mode mode;
  private final int maxDoc;
  private final ImpactsWriter impacts = new ImpactsWriter();
  private final int[] docs = new int[BLOCK_SIZE];

  /** Each frequency less one. */
  private final int[] repeats = new int[BLOCK_SIZE];

  private final byte[] bytes = new byte[4 * IntCode.maxBytes(BLOCK_SIZE)];
  private final BitWriter writer = new BitWriter(bytes, 0);
  private int count;
  private int base;
  private int blocks;

  DocsWriter(IndexOutput out, Mode mode, int maxDoc) {
    this.out = out;
    this.mode = mode;
    this.maxDoc = maxDoc;
  }

  void startList() {
    count = 0;
    base = 0;
    blocks = 0;
  }

  boolean isFull() {
    return count == BLOCK_SIZE;
  }

  void add(int doc, int freq) {
    docs[count] = doc;
    repeats[count++] = freq - 1;
  }

  /** Writes the buffer as a whole list, whose {@code state} has its frequencies. */
  void writeShortList(ListState state, Features features) throws IOException {
    if (count == 1) {
      state.onlyDoc = docs[0];
      return;
    }
    state.coding = writeDocs(CodingChoice.forShortList(mode, docs, count, maxDoc), count, maxDoc);
    if (features.freqs() && state.totalTermFreq > count) {
      IntCode.write(writer, repeats, count, IntCode.riceFor(state.totalTermFreq - count, count));
      out.writeBytes(bytes, writer.finish());
    }
  }

  /** The greatest doc in the buffer. */
  int lastDoc() {
    return docs[count - 1];
  }

  /** Writes the buffer as one block of a longer list, and empties it. */
  Coding writeBlock(Features features, @Nullable NumericDocValues norms, boolean endsList)
      throws IOException {
    blocks++;
    if (features.freqs()) {
      impacts.write(out, docs, repeats, count, norms, blocks, endsList);
    }
    // The directory has the last doc, so the block codes the others as keys under it.
    int last = lastDoc();
    int n = count - 1;
    for (int i = 0; i < n; i++) {
      docs[i] -= base;
    }
    Coding coding = Coding.RUNS;
    if (n > 0) {
      coding =
          CodingChoice.forBlock(
              mode, docs, n, last - base, last / ((blocks - 1) * BLOCK_SIZE + count));
      coding = writeDocs(coding, n, last - base);
    }
    if (features.freqs()) {
      IntCode.writePreferringPacked(writer, repeats, count, CodingChoice.packingAllowance(mode));
      out.writeBytes(bytes, writer.finish());
    }
    base = last + 1;
    count = 0;
    return coding;
  }

  /**
   * Falls back to Rice, which never fails. A short list stores no length, so its size is bounded.
   */
  private Coding writeDocs(Coding coding, int n, int universe) throws IOException {
    int length = coding.blocks().encode(docs, n, universe, bytes, 0);
    if (length == BlockCoding.FAILED || (blocks == 0 && length > Layout.maxDocBytes(n, universe))) {
      coding = Coding.RICE;
      length = coding.blocks().encode(docs, n, universe, bytes, 0);
    }
    out.writeBytes(bytes, length);
    return coding;
  }
}
