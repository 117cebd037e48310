package dev.succinct.codec.backward;

import dev.succinct.compat.StockFormats;
import java.io.IOException;
import org.apache.lucene.backward_codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.backward_codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.SegmentReadState;

/**
 * What segments of the 9.12 jar need from lucene-backward-codecs. Lucene creates every registered
 * codec on its first lookup, so the absence of that jar must not show until such a segment is met.
 */
final class Backward {
  static final String SPI_NAME = "Succinct912";

  private static final String PROBE = "org.apache.lucene.backward_codecs.lucene912.Lucene912Codec";
  private static final boolean PRESENT = probe();

  private Backward() {}

  private static boolean probe() {
    try {
      Class.forName(PROBE, false, Backward.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Fails if the jar is missing, with the type that Lucene uses for a codec it cannot load. */
  static void require() {
    if (!PRESENT) {
      throw new IllegalArgumentException(
          "This index has "
              + SPI_NAME
              + " segments, written on Lucene 9.12. Add lucene-backward-codecs to the class path"
              + " to open it.");
    }
  }

  /** The stock codec under such segments; without the jar, a stand-in that is never asked. */
  static Codec stockCodec() {
    return PRESENT ? Linked.stockCodec() : StockFormats.codec();
  }

  static FieldsProducer read(SegmentReadState state) throws IOException {
    return AnyVersion.read(state, Backward::blockTree);
  }

  private static FieldsProducer blockTree(PostingsReaderBase lists, SegmentReadState state)
      throws IOException {
    require();
    return Linked.termsReader(state, lists);
  }

  /** The only class that names the jar's classes, and so the only one that fails to link. */
  private static final class Linked {
    static Codec stockCodec() {
      return new Lucene912Codec();
    }

    static FieldsProducer termsReader(SegmentReadState state, PostingsReaderBase lists)
        throws IOException {
      return new Lucene90BlockTreeTermsReader(lists, state);
    }
  }
}
