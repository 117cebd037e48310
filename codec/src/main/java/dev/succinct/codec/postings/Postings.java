package dev.succinct.codec.postings;

import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.terms.TermsReader;
import dev.succinct.codec.terms.TermsWriter;
import dev.succinct.compat.StockFormats;
import dev.succinct.fid.Mode;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/** The way into this package: the lists of a segment under its terms dictionary. */
public final class Postings {
  /** Builds a terms dictionary that takes over the lists. */
  public interface Dictionary<L, D> {
    /** The dictionary. Closing it closes the lists. */
    D over(L lists) throws IOException;
  }

  private Postings() {}

  /** A new instance of the stock codec that ours stands on. */
  public static Codec stockCodec() {
    return StockFormats.codec(false);
  }

  /** Starts the terms and postings files of a segment. */
  public static FieldsConsumer write(SegmentWriteState state, Mode mode) throws IOException {
    return open(new ListsWriter(state, mode), lists -> new TermsWriter(state, mode, lists));
  }

  /** Opens the terms of a segment whose postings files are of the current version. */
  public static FieldsProducer read(SegmentReadState state, InputFiles files) throws IOException {
    return open(new ListsReader(files), lists -> new TermsReader(state, lists));
  }

  /** Closes the lists if the dictionary fails to open. */
  public static <L extends Closeable, D> D open(L lists, Dictionary<L, D> dictionary)
      throws IOException {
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
