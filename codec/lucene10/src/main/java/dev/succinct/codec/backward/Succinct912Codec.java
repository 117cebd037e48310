package dev.succinct.codec.backward;

import dev.succinct.codec.livedocs.SuccinctLiveDocsFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;

/**
 * Opens segments that the 9.12 jar wrote. They take deletes and doc-values updates, and a merge
 * rewrites them in the current format. It is public for Lucene's service loader alone.
 */
public final class Succinct912Codec extends FilterCodec {
  private final LiveDocsFormat liveDocs = new SuccinctLiveDocsFormat();

  /** Called by the service loader. */
  public Succinct912Codec() {
    super(Backward.SPI_NAME, Backward.stockCodec());
  }

  /** The first thing that Lucene asks of a segment's codec. */
  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    Backward.require();
    return delegate.segmentInfoFormat();
  }

  @Override
  public LiveDocsFormat liveDocsFormat() {
    return liveDocs;
  }
}
