package dev.succinct.codec.spi;

import dev.succinct.codec.backward.AnyVersion;
import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.internal.DefaultMode;
import dev.succinct.codec.postings.Postings;
import dev.succinct.compat.LuceneRelease;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Our postings under the name that they have on another release of Lucene. The files are the same
 * on all, so a schema that gives such a name goes on working after an upgrade.
 */
public abstract class OtherPostingsFormat extends PostingsFormat {
  static {
    ClassPreloader.run();
  }

  private final LuceneRelease release;

  private OtherPostingsFormat(LuceneRelease release) {
    super(release.spiName());
    this.release = release;
  }

  @Override
  public final FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    LuceneRelease.require();
    DefaultMode.check();
    return Postings.write(state, DefaultMode.get());
  }

  @Override
  public final FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneRelease.require();
    return AnyVersion.read(state, release);
  }

  /** The name on Lucene 9.12. */
  public static final class Succinct912 extends OtherPostingsFormat {
    /** Called by the service loader. */
    public Succinct912() {
      super(LuceneRelease.V9_12);
    }
  }

  /** The name on Lucene 10.3. */
  public static final class Succinct103 extends OtherPostingsFormat {
    /** Called by the service loader. */
    public Succinct103() {
      super(LuceneRelease.V10_3);
    }
  }

  /** The name on Lucene 10.4 and later. */
  public static final class Succinct104 extends OtherPostingsFormat {
    /** Called by the service loader. */
    public Succinct104() {
      super(LuceneRelease.V10_4);
    }
  }
}
