package dev.succinct.tools;

import org.apache.lucene.codecs.lucene104.Lucene104Codec;

/** The stock codec of Lucene 10, under a name that both lines share. */
abstract class LineCodec extends Lucene104Codec {
  LineCodec(boolean bestCompression) {
    super(bestCompression ? Mode.BEST_COMPRESSION : Mode.BEST_SPEED);
  }
}
