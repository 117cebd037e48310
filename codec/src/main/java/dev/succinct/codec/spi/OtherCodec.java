package dev.succinct.codec.spi;

import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.livedocs.SuccinctLiveDocsFormat;
import dev.succinct.compat.LuceneRelease;
import java.io.IOException;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.Version;

/**
 * Our codec as another release of Lucene wrote it. Its segments take deletes and doc-values
 * updates, and a merge rewrites them in the current codec.
 *
 * <p>Lucene keeps the first codec of each name. {@code SuccinctCodec} is listed before these, so it
 * hides the one for the running release.
 */
public abstract class OtherCodec extends FilterCodec {
  static {
    ClassPreloader.run();
  }

  private final LuceneRelease release;

  private OtherCodec(LuceneRelease release) {
    super(release.spiName(), StockCodecs.of(release));
    this.release = release;
  }

  @Override
  public final LiveDocsFormat liveDocsFormat() {
    LuceneRelease.require();
    return new SuccinctLiveDocsFormat();
  }

  /** Stored fields are the first files of every new segment, so this is where writing stops. */
  @Override
  public final StoredFieldsFormat storedFieldsFormat() {
    LuceneRelease.require();
    return new StoredFieldsFormat() {
      @Override
      public StoredFieldsReader fieldsReader(
          Directory directory, SegmentInfo segment, FieldInfos fields, IOContext context)
          throws IOException {
        return delegate.storedFieldsFormat().fieldsReader(directory, segment, fields, context);
      }

      @Override
      public StoredFieldsWriter fieldsWriter(
          Directory directory, SegmentInfo segment, IOContext context) {
        throw new UnsupportedOperationException(
            "%s is the codec's name on Lucene %s; to write on Lucene %s, use the name %s."
                .formatted(
                    getName(),
                    release.versions(),
                    Version.LATEST,
                    LuceneRelease.current().spiName()));
      }
    };
  }

  /** The name on Lucene 9.12. */
  public static final class Succinct912 extends OtherCodec {
    /** Called by the service loader. */
    public Succinct912() {
      super(LuceneRelease.V9_12);
    }
  }

  /** The name on Lucene 10.3. */
  public static final class Succinct103 extends OtherCodec {
    /** Called by the service loader. */
    public Succinct103() {
      super(LuceneRelease.V10_3);
    }
  }

  /** The name on Lucene 10.4 and later. */
  public static final class Succinct104 extends OtherCodec {
    /** Called by the service loader. */
    public Succinct104() {
      super(LuceneRelease.V10_4);
    }
  }
}
