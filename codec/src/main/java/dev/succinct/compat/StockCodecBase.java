package dev.succinct.compat;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * The stock codec of the running Lucene, under its own name, for a subclass to choose the formats
 * of fields. It wraps that codec, since one jar serves releases whose codecs are different classes.
 */
public abstract class StockCodecBase extends FilterCodec {
  /** Chooses the compression of stored fields. */
  protected StockCodecBase(boolean bestCompression) {
    this(StockFormats.codec(bestCompression));
  }

  private StockCodecBase(Codec stock) {
    super(stock.getName(), stock);
  }

  /** The stock codec's format, unless overridden. */
  public PostingsFormat getPostingsFormatForField(String field) {
    return ((PerFieldPostingsFormat) delegate.postingsFormat()).getPostingsFormatForField(field);
  }

  @Override
  public final PostingsFormat postingsFormat() {
    return new PerFieldPostingsFormat() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return StockCodecBase.this.getPostingsFormatForField(field);
      }
    };
  }

  /** The stock codec's format, unless overridden. */
  public DocValuesFormat getDocValuesFormatForField(String field) {
    return ((PerFieldDocValuesFormat) delegate.docValuesFormat()).getDocValuesFormatForField(field);
  }

  @Override
  public final DocValuesFormat docValuesFormat() {
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return StockCodecBase.this.getDocValuesFormatForField(field);
      }
    };
  }

  /** The stock codec's format, unless overridden. */
  public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
    return ((PerFieldKnnVectorsFormat) delegate.knnVectorsFormat())
        .getKnnVectorsFormatForField(field);
  }

  @Override
  public final KnnVectorsFormat knnVectorsFormat() {
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return StockCodecBase.this.getKnnVectorsFormatForField(field);
      }
    };
  }
}
