package dev.succinct.codec.livedocs;

import dev.succinct.codec.SuccinctCodec;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BaseLiveDocsFormatTestCase;

/** Lucene's own suite for live-docs formats. */
public class LiveDocsConformanceTest extends BaseLiveDocsFormatTestCase {
  @Override
  protected Codec getCodec() {
    return new SuccinctCodec();
  }
}
