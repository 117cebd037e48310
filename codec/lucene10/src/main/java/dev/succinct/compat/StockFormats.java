package dev.succinct.compat;

import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.backward_codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.index.SegmentReadState;

/** The formats of Lucene 10 that ours stand on. */
public final class StockFormats {
  /** A constant, so that reading it on another Lucene does not load this class. */
  static final int LUCENE_MAJOR = 10;

  /** The stock postings have score bounds for each {@code 2^shift} docs of a list. */
  public static final int BOUNDS_SHIFT = LuceneRelease.current() == LuceneRelease.V10_3 ? 7 : 8;

  private StockFormats() {}

  /** A new instance of the stock codec of the running release. */
  public static Codec codec(boolean bestCompression) {
    // No Lucene has the codecs of two releases in its core, so no compiler can check their names.
    String name = LuceneRelease.current().stockName();
    String type =
        Codec.class.getPackageName() + "." + name.toLowerCase(Locale.ROOT) + "." + name + "Codec";
    try {
      Class<?> modes = Class.forName(type + "$Mode");
      Object mode = modes.getField(bestCompression ? "BEST_COMPRESSION" : "BEST_SPEED").get(null);
      return Class.forName(type).asSubclass(Codec.class).getConstructor(modes).newInstance(mode);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("lucene-core has no " + type, e);
    }
  }

  /** The terms dictionary of version 0 of the postings, as a release wrote it. */
  public static FieldsProducer blockTree(
      LuceneRelease writer, PostingsReaderBase lists, SegmentReadState state) throws IOException {
    return writer == LuceneRelease.V9_12
        ? Backward.blockTree(lists, state)
        : new Lucene103BlockTreeTermsReader(lists, state);
  }

  /** The only class that needs lucene-backward-codecs, and so the only one that fails to link. */
  private static final class Backward {
    static FieldsProducer blockTree(PostingsReaderBase lists, SegmentReadState state)
        throws IOException {
      return new Lucene90BlockTreeTermsReader(lists, state);
    }
  }
}
