package dev.succinct.tools;

import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;

/** The stock codec of Lucene 9, with the formats that an index already uses. */
final class StockCodec extends Lucene912Codec {
  private final KeptFormats kept;

  StockCodec(KeptFormats kept) {
    super(kept.bestCompression() ? Mode.BEST_COMPRESSION : Mode.BEST_SPEED);
    this.kept = kept;
  }

  @Override
  public PostingsFormat getPostingsFormatForField(String field) {
    return kept.postings(field, super.getPostingsFormatForField(field));
  }

  @Override
  public DocValuesFormat getDocValuesFormatForField(String field) {
    return kept.docValues(field, super.getDocValuesFormatForField(field));
  }

  @Override
  public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
    return kept.vectors(field, super.getKnnVectorsFormatForField(field));
  }
}
