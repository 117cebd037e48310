package dev.succinct.codec.spi;

import dev.succinct.compat.LuceneRelease;
import dev.succinct.compat.StockFormats;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.util.Version;

/** The stock codecs that ours stand on. Asking for one never fails, though using it may. */
public final class StockCodecs {
  private StockCodecs() {}

  /** A new instance of the one that the running Lucene writes. */
  public static Codec current() {
    return LuceneRelease.isSupported() ? StockFormats.codec(false) : of(LuceneRelease.current());
  }

  /**
   * That of a release. It is looked up when used, since Lucene allows no look-up while it loads.
   */
  static Codec of(LuceneRelease release) {
    return new Deferred(release);
  }

  private static final class Deferred extends Codec {
    private final LuceneRelease release;

    Deferred(LuceneRelease release) {
      super(release.stockName());
      this.release = release;
    }

    private Codec stock() {
      LuceneRelease.require();
      if (Codec.availableCodecs().contains(getName())) {
        return Codec.forName(getName());
      }
      // Lucene uses this type for a codec that it cannot load.
      throw new IllegalArgumentException(
          "This index has %s segments, written on Lucene %s. %s."
              .formatted(
                  release.spiName(),
                  release.versions(),
                  release.compareTo(LuceneRelease.current()) > 0
                      ? "Lucene " + Version.LATEST + " is too old to open it"
                      : "Add lucene-backward-codecs to the class path to open it"));
    }

    @Override
    public PostingsFormat postingsFormat() {
      return stock().postingsFormat();
    }

    @Override
    public DocValuesFormat docValuesFormat() {
      return stock().docValuesFormat();
    }

    @Override
    public StoredFieldsFormat storedFieldsFormat() {
      return stock().storedFieldsFormat();
    }

    @Override
    public TermVectorsFormat termVectorsFormat() {
      return stock().termVectorsFormat();
    }

    @Override
    public FieldInfosFormat fieldInfosFormat() {
      return stock().fieldInfosFormat();
    }

    @Override
    public SegmentInfoFormat segmentInfoFormat() {
      return stock().segmentInfoFormat();
    }

    @Override
    public NormsFormat normsFormat() {
      return stock().normsFormat();
    }

    @Override
    public LiveDocsFormat liveDocsFormat() {
      return stock().liveDocsFormat();
    }

    @Override
    public CompoundFormat compoundFormat() {
      return stock().compoundFormat();
    }

    @Override
    public PointsFormat pointsFormat() {
      return stock().pointsFormat();
    }

    @Override
    public KnnVectorsFormat knnVectorsFormat() {
      return stock().knnVectorsFormat();
    }
  }
}
