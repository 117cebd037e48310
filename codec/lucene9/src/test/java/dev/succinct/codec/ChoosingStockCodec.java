package dev.succinct.codec;

import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;

/** The stock codec, with a doc-values format chosen for one field. */
final class ChoosingStockCodec extends Lucene912Codec {
  private final String chosenField;
  private final DocValuesFormat chosen;

  ChoosingStockCodec(String chosenField, DocValuesFormat chosen) {
    this.chosenField = chosenField;
    this.chosen = chosen;
  }

  @Override
  public DocValuesFormat getDocValuesFormatForField(String field) {
    return field.equals(chosenField) ? chosen : super.getDocValuesFormatForField(field);
  }
}
