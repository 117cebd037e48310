package dev.succinct.suites;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;

/** Duels with SimpleText, which shares no code with stock or with us, but is slow. */
public class AgainstSimpleTextTest extends DuelTestCase {
  @Override
  Codec reference() {
    return new SimpleTextCodec();
  }

  @Override
  int docs() {
    return 300;
  }
}
