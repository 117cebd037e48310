package dev.succinct.codec;

import dev.succinct.codec.columns.Columns;
import dev.succinct.codec.internal.ClassPreloader;
import dev.succinct.codec.internal.DefaultMode;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.fid.Mode;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Doc values as sets with rank and select, read in place. {@link SuccinctCodec} uses it for every
 * field that has no other format; it also works for single fields of the stock codec, returned from
 * {@code getDocValuesFormatForField}. Its name is {@code Succinct} on every Lucene line.
 *
 * <p>A doc's rank among those with a value addresses its values, and equal neighbours are stored
 * once. docs/format-doc-values.md has the grammar and a worked example.
 */
public final class SuccinctDocValuesFormat extends DocValuesFormat {
  static {
    ClassPreloader.run();
  }

  private final Mode mode;

  /** Writes in {@link Mode#FAST}, unless the system property {@code dev.succinct.mode} is set. */
  public SuccinctDocValuesFormat() {
    this(DefaultMode.get());
  }

  /** Writes in that mode. Any instance reads both. */
  public SuccinctDocValuesFormat(Mode mode) {
    super(Columns.SPI_NAME);
    LuceneRelease.requireUnlessDiscovered();
    this.mode = Objects.requireNonNull(mode, "mode");
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    LuceneRelease.require();
    DefaultMode.check();
    return Columns.write(state, mode);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneRelease.require();
    return Columns.read(state);
  }

  @Override
  public String toString() {
    return getName() + "(" + mode + ")";
  }
}
