import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.SuccinctDocValuesFormat;
import dev.succinct.codec.SuccinctPostingsFormat;
import dev.succinct.codec.spi.OtherCodec;
import dev.succinct.codec.spi.OtherPostingsFormat;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.PostingsFormat;

/** Succinct Postings for Lucene 10. What it does not export is internal, and may change. */
module dev.succinct {
  requires transitive org.apache.lucene.core;
  requires static org.apache.lucene.backward_codecs;
  requires static org.jspecify;

  exports dev.succinct.codec;
  exports dev.succinct.codec.livedocs;
  exports dev.succinct.fid;
  exports dev.succinct.search;
  exports dev.succinct.tools;
  exports dev.succinct.update;

  provides Codec with
      SuccinctCodec,
      OtherCodec.Succinct912,
      OtherCodec.Succinct103,
      OtherCodec.Succinct104;
  provides DocValuesFormat with
      SuccinctDocValuesFormat;
  provides PostingsFormat with
      SuccinctPostingsFormat,
      OtherPostingsFormat.Succinct912,
      OtherPostingsFormat.Succinct103,
      OtherPostingsFormat.Succinct104;
}
