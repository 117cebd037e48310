package dev.succinct.codec;

import dev.succinct.codec.postings.Postings;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.NamedSPILoader.NamedSPI;

/**
 * Refuses a format whose files a reader could not open. A reader finds a codec, and a field's
 * format, by name, and so knows nothing of what a subclass or a delegate has put in its place.
 *
 * <p>A format of the reader's own class passes at once. Any other has to pass a {@link TrialIndex},
 * as one that only wraps the reader's does.
 */
final class ReadBack {
  private record Part(String method, Function<Codec, Object> format) {}

  private final Codec codec;
  private final Set<List<Object>> passed = ConcurrentHashMap.newKeySet();
  private volatile boolean codecPassed;
  private boolean checking;

  ReadBack(Codec codec) {
    this.codec = codec;
  }

  /** Not a constant: this class must load on a Lucene that lacks one of these methods. */
  private static List<Part> parts() {
    return List.of(
        new Part("storedFieldsFormat", Codec::storedFieldsFormat),
        new Part("termVectorsFormat", Codec::termVectorsFormat),
        new Part("fieldInfosFormat", Codec::fieldInfosFormat),
        new Part("segmentInfoFormat", Codec::segmentInfoFormat),
        new Part("normsFormat", Codec::normsFormat),
        new Part("compoundFormat", Codec::compoundFormat),
        new Part("pointsFormat", Codec::pointsFormat),
        new Part("docValuesFormat", Codec::docValuesFormat),
        new Part("knnVectorsFormat", Codec::knnVectorsFormat));
  }

  /**
   * Checks the formats that the codec has for a whole segment. It cannot be done in a constructor,
   * where a subclass has no fields yet.
   */
  void checkCodec() {
    if (!codecPassed) {
      checkParts();
    }
  }

  private synchronized void checkParts() {
    // The codec's methods call this one, and this one calls them.
    if (checking || codecPassed) {
      return;
    }
    checking = true;
    try {
      Codec stock = Postings.stockCodec();
      for (Part part : parts()) {
        Object format = part.format.apply(codec);
        // The codec's own per-field formats check each field as it comes.
        if (format.getClass().getNestHost() != SuccinctCodec.class
            && format.getClass() != part.format.apply(stock).getClass()) {
          tryOut(
              new TrialIndex(format, false),
              part.method + "() returns " + format.getClass().getName(),
              "Put the format in a FilterCodec around this codec, under a name of its own that is"
                  + " listed in META-INF/services");
        }
      }
      codecPassed = true;
    } finally {
      checking = false;
    }
  }

  /** Returns the format that was chosen for a field, once it has passed. */
  <T extends NamedSPI> T checkField(String field, T format, Function<String, T> forName) {
    if (format instanceof SuccinctPostingsFormat || format instanceof SuccinctDocValuesFormat) {
      return format;
    }
    List<Object> key = List.of(format.getClass(), format.getName());
    if (!passed.contains(key)) {
      String what = "field " + field + " has the format " + format.getClass().getName();
      String advice = "Give the format a name of its own, and list it in META-INF/services";
      T reader;
      try {
        reader = forName.apply(format.getName());
      } catch (IllegalArgumentException e) {
        throw refusal(what, advice, e);
      }
      // By name, since Solr may have loaded the class twice.
      if (!reader.getClass().getName().equals(format.getClass().getName())) {
        tryOut(new TrialIndex(format, true), what, advice);
      }
      passed.add(key);
    }
    return format;
  }

  private void tryOut(TrialIndex trial, String what, String advice) {
    try {
      trial.writeAndRead();
    } catch (IOException | RuntimeException | AssertionError e) {
      throw refusal(what, advice, e);
    }
  }

  private IllegalStateException refusal(String what, String advice, Throwable cause) {
    return new IllegalStateException(
        what
            + ", whose files a reader of the codec "
            + codec.getName()
            + " could not open. "
            + advice,
        cause);
  }
}
