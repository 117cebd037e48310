package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.index.SegmentReadState;

/** The formats of Lucene 9.12 that ours stand on. */
public final class StockFormats {
  /** The SPI name of the codec, and of the postings format, that this jar writes. */
  public static final String SPI_NAME = "Succinct912";

  /** The stock postings have score bounds for each {@code 2^shift} docs of a list. */
  public static final int BOUNDS_SHIFT = 7;

  private StockFormats() {}

  /** A new instance of the stock codec that {@link #SPI_NAME} is pinned to. */
  public static Codec codec() {
    return new Lucene912Codec();
  }

  /** The terms dictionary of version 0 of the postings named {@link #SPI_NAME}. */
  public static FieldsProducer blockTree(PostingsReaderBase lists, SegmentReadState state)
      throws IOException {
    return new Lucene90BlockTreeTermsReader(lists, state);
  }
}
