package dev.succinct.compat;

import dev.succinct.fid.Mode;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;

/** The stock codec of Lucene 9, under a name that both lines share. */
public abstract class StockCodecBase extends Lucene912Codec {
  /** Chooses the compression of stored fields. */
  protected StockCodecBase(boolean bestCompression) {
    super(bestCompression ? Mode.BEST_COMPRESSION : Mode.BEST_SPEED);
  }
}
