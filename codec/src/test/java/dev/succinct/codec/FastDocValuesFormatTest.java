package dev.succinct.codec;

import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BaseCompressingDocValuesFormatTestCase;

/** Lucene's own suite for doc-values formats, in FAST. */
public class FastDocValuesFormatTest extends BaseCompressingDocValuesFormatTestCase {
  private final Codec codec = new SuccinctCodec(Mode.FAST);

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
