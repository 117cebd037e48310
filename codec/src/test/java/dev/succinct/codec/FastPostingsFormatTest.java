package dev.succinct.codec;

import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;

/** Lucene's conformance suite in FAST mode. */
public class FastPostingsFormatTest extends BasePostingsFormatTestCase {
  private final Codec codec = new SuccinctCodec(Mode.FAST);

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
