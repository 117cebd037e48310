package dev.succinct.suites;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.util.TestUtil;

/** Duels with the stock codec. */
public class AgainstStockTest extends DuelTestCase {
  @Override
  Codec reference() {
    return TestUtil.getDefaultCodec();
  }

  @Override
  int docs() {
    return 1500;
  }
}
