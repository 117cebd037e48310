package dev.succinct.codec.postings;

import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/** The way into this package: our lists under the block-tree terms dictionary of this Lucene. */
public final class Postings {
  /** The SPI name of the codec, and of the postings format, that this jar writes. */
  public static final String SPI_NAME = Line.SPI_NAME;

  /** Builds a terms dictionary that takes over the lists. */
  interface Dictionary<L, D> {
    D over(L lists) throws IOException;
  }

  private Postings() {}

  /** A new instance of the stock codec that {@link #SPI_NAME} is pinned to. */
  public static Codec stockCodec() {
    return Line.stockCodec();
  }

  /** Starts the terms and postings files of a segment. */
  public static FieldsConsumer write(SegmentWriteState state, Mode mode) throws IOException {
    return open(new PostingsWriter(state, mode), lists -> Line.termsWriter(state, lists));
  }

  /** Opens the terms and postings files of a segment. */
  public static FieldsProducer read(SegmentReadState state) throws IOException {
    return open(new PostingsReader(state), lists -> Line.termsReader(state, lists));
  }

  /** Closes the lists if the dictionary fails to open. */
  static <L extends Closeable, D> D open(L lists, Dictionary<L, D> dictionary) throws IOException {
    boolean success = false;
    try {
      D result = dictionary.over(lists);
      success = true;
      return result;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(lists);
      }
    }
  }
}
