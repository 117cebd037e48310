package dev.succinct.codec;

import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.livedocs.SuccinctLiveDocsFormat;
import dev.succinct.codec.postings.Postings;
import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * Lucene's stock codec with succinct postings and live docs. Set it with {@code
 * IndexWriterConfig.setCodec}; readers find it by name, as long as the jar is on the class path.
 */
public class SuccinctCodec extends FilterCodec {
  static {
    ClassPreloader.run();
  }

  private static final String STOCK_NAME = Postings.stockCodec().getName();

  private final LiveDocsFormat liveDocs = new SuccinctLiveDocsFormat();
  private final PostingsFormat succinct;
  private final PostingsFormat perField =
      new PerFieldPostingsFormat() {
        @Override
        public PostingsFormat getPostingsFormatForField(String field) {
          return SuccinctCodec.this.getPostingsFormatForField(field);
        }
      };

  /** Writes in {@link Mode#FAST}. */
  public SuccinctCodec() {
    this(Mode.FAST);
  }

  /** Writes in that mode. Any instance reads both. */
  public SuccinctCodec(Mode mode) {
    this(mode, Postings.stockCodec());
  }

  /**
   * Keeps the settings of a stock codec, such as its stored-fields compression and its per-field
   * doc values and vectors.
   *
   * @param stock a {@code Lucene912Codec} on Lucene 9.12, a {@code Lucene104Codec} on Lucene 10
   * @throws IllegalArgumentException for another codec, whose segments a reader could not open
   */
  public SuccinctCodec(Mode mode, Codec stock) {
    super(Postings.SPI_NAME, stock);
    if (!STOCK_NAME.equals(stock.getName())) {
      throw new IllegalArgumentException(
          "stock must be the codec " + STOCK_NAME + ", not " + stock.getName());
    }
    succinct = new SuccinctPostingsFormat(mode);
  }

  /** The format that new segments use for a field. Override it to give a field another one. */
  public PostingsFormat getPostingsFormatForField(String field) {
    return succinct;
  }

  @Override
  public final PostingsFormat postingsFormat() {
    return perField;
  }

  @Override
  public final LiveDocsFormat liveDocsFormat() {
    return liveDocs;
  }
}
