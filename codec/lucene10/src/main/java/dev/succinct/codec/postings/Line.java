package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.VectorUtil;

/** The calls that differ between Lucene lines, for Lucene 10.4 and later. */
final class Line {
  static final String SPI_NAME = "Succinct104";

  private Line() {}

  static Codec stockCodec() {
    return new Lucene104Codec();
  }

  static FieldsConsumer termsWriter(SegmentWriteState state, PostingsWriter lists)
      throws IOException {
    return new Lucene103BlockTreeTermsWriter(
        state,
        lists,
        Lucene103BlockTreeTermsWriter.DEFAULT_MIN_BLOCK_SIZE,
        Lucene103BlockTreeTermsWriter.DEFAULT_MAX_BLOCK_SIZE);
  }

  static FieldsProducer termsReader(SegmentReadState state, PostingsReader lists)
      throws IOException {
    return new Lucene103BlockTreeTermsReader(lists, state);
  }

  static IndexInput open(SegmentReadState state, String name, DataFile file) throws IOException {
    return state.directory.openInput(
        name,
        file == DataFile.DOCS
            ? state.context.withHints(FileTypeHint.DATA, FileDataHint.POSTINGS)
            : state.context.withHints(FileTypeHint.DATA));
  }

  static ChecksumIndexInput openOnce(SegmentReadState state, String name) throws IOException {
    return state.directory.openChecksumInput(name);
  }

  /** Announces the first reads of a list: its first block, and its directory if it has one. */
  static void prefetch(DocBlock block) throws IOException {
    ListState list = block.list;
    IndexInput in = block.file.input();
    // A merge or a prefix query goes from list to list, and has read up to here or a little past.
    long behind = in.getFilePointer() - list.docsStart;
    if (behind < 0 || behind > IntCode.maxBytes(Layout.BLOCK_SIZE)) {
      block.file.checkRange(list.docsStart, 0);
      in.prefetch(list.docsStart, 1);
    }
    if (list.hasDirectory()) {
      in.prefetch(list.docsStart + list.blocksLength, 1);
    }
  }

  /** The first index from {@code from} with a doc {@code >= target}; {@code to - 1} has one. */
  static int firstAtLeast(int[] docs, int target, int from, int to) {
    return Math.min(VectorUtil.findNextGEQ(docs, target, from, to), to - 1);
  }
}
