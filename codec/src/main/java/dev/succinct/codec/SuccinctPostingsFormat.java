package dev.succinct.codec;

import dev.succinct.codec.backward.AnyVersion;
import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.internal.DefaultMode;
import dev.succinct.codec.postings.Postings;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Postings whose doc-ID sets answer rank and select (see {@link DocSets}), under a terms dictionary
 * with ordinals. {@link SuccinctCodec} uses it for every field; it also works for single fields of
 * the stock codec, returned from {@code getPostingsFormatForField}.
 *
 * <p>A dense list is a bitmap, and any other a directory over coded blocks. A doc's rank addresses
 * its frequency and positions. docs/format-postings.md has the grammar and a worked example.
 */
public final class SuccinctPostingsFormat extends PostingsFormat {
  static {
    ClassPreloader.run();
  }

  private final Mode mode;

  /** Writes in {@link Mode#FAST}, unless the system property {@code dev.succinct.mode} is set. */
  public SuccinctPostingsFormat() {
    this(DefaultMode.get());
  }

  /** Writes in that mode. Any instance reads both. */
  public SuccinctPostingsFormat(Mode mode) {
    super(LuceneRelease.current().spiName());
    LuceneRelease.requireUnlessDiscovered();
    this.mode = Objects.requireNonNull(mode, "mode");
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    LuceneRelease.require();
    DefaultMode.check();
    return Postings.write(state, mode);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneRelease.require();
    return AnyVersion.read(state, LuceneRelease.current());
  }

  @Override
  public String toString() {
    return getName() + "(" + mode + ")";
  }
}
