package dev.succinct.codec.backward;

import dev.succinct.compat.StockFormats;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Reads postings that the 9.12 jar wrote. Those of version 0 are under an older block tree than
 * Lucene 10 has. It is public for Lucene's service loader alone.
 */
public final class Succinct912PostingsFormat extends PostingsFormat {
  /** Called by the service loader. */
  public Succinct912PostingsFormat() {
    super(Backward.SPI_NAME);
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) {
    throw new UnsupportedOperationException(
        getName() + " is read-only on Lucene 10; write with " + StockFormats.SPI_NAME);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return Backward.read(state);
  }
}
