package dev.succinct.tools;

import dev.succinct.compat.StockCodecBase;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;

/** The stock codec, with the formats that an index already uses. */
final class StockCodec extends StockCodecBase {
  private final KeptFormats kept;

  StockCodec(KeptFormats kept) {
    super(kept.bestCompression());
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
