package dev.succinct.codec;

import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;

/** Lucene's conformance suite in COMPACT mode. */
public class CompactPostingsFormatTest extends BasePostingsFormatTestCase {
  private final Codec codec = new SuccinctCodec(Mode.COMPACT);

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
