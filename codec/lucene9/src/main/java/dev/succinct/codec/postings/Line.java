package dev.succinct.codec.postings;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** The calls that differ between Lucene lines, for Lucene 9.12. */
final class Line {
  static final String SPI_NAME = "Succinct912";

  private Line() {}

  static Codec stockCodec() {
    return new Lucene912Codec();
  }

  static FieldsConsumer termsWriter(SegmentWriteState state, PostingsWriter lists)
      throws IOException {
    return new Lucene90BlockTreeTermsWriter(
        state,
        lists,
        Lucene90BlockTreeTermsWriter.DEFAULT_MIN_BLOCK_SIZE,
        Lucene90BlockTreeTermsWriter.DEFAULT_MAX_BLOCK_SIZE);
  }

  static FieldsProducer termsReader(SegmentReadState state, PostingsReader lists)
      throws IOException {
    return new Lucene90BlockTreeTermsReader(lists, state);
  }

  static IndexInput open(SegmentReadState state, String name, DataFile file) throws IOException {
    return state.directory.openInput(name, state.context);
  }

  static ChecksumIndexInput openOnce(SegmentReadState state, String name) throws IOException {
    return state.directory.openChecksumInput(name, IOContext.READONCE);
  }

  /** This line has no way to announce a read. */
  static void prefetch(DocBlock block) {}

  /** The first index from {@code from} with a doc {@code >= target}; {@code to - 1} has one. */
  static int firstAtLeast(int[] docs, int target, int from, int to) {
    int i = from;
    while (docs[i] < target) {
      i++;
    }
    return i;
  }
}
