package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene912.Lucene912Codec.Mode;
import org.apache.lucene.index.SegmentReadState;

/** The formats of Lucene 9.12 that ours stand on. */
public final class StockFormats {
  /** A constant, so that reading it on another Lucene does not load this class. */
  static final int LUCENE_MAJOR = 9;

  /** The stock postings have score bounds for each {@code 2^shift} docs of a list. */
  public static final int BOUNDS_SHIFT = 7;

  private StockFormats() {}

  /** A new instance of the stock codec of the running release. */
  public static Codec codec(boolean bestCompression) {
    return new Lucene912Codec(bestCompression ? Mode.BEST_COMPRESSION : Mode.BEST_SPEED);
  }

  /** The terms dictionary of version 0 of the postings, as a release wrote it. */
  public static FieldsProducer blockTree(
      LuceneRelease writer, PostingsReaderBase lists, SegmentReadState state) throws IOException {
    return new Lucene90BlockTreeTermsReader(lists, state);
  }
}
