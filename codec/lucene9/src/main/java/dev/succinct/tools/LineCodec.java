package dev.succinct.tools;

import org.apache.lucene.codecs.lucene912.Lucene912Codec;

/** The stock codec of Lucene 9, under a name that both lines share. */
abstract class LineCodec extends Lucene912Codec {
  LineCodec(boolean bestCompression) {
    super(bestCompression ? Mode.BEST_COMPRESSION : Mode.BEST_SPEED);
  }
}
