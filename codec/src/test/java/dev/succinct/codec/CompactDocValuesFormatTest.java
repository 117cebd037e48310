package dev.succinct.codec;

import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BaseCompressingDocValuesFormatTestCase;

/** Lucene's own suite for doc-values formats, in COMPACT. */
public class CompactDocValuesFormatTest extends BaseCompressingDocValuesFormatTestCase {
  private final Codec codec = new SuccinctCodec(Mode.COMPACT);

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
