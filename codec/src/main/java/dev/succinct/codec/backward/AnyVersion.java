package dev.succinct.codec.backward;

import dev.succinct.codec.postings.Postings;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.files.ListFormat;
import dev.succinct.compat.LuceneRelease;
import dev.succinct.compat.StockFormats;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.SegmentReadState;

/** Opens a segment's terms and postings with the reader of the version that wrote them. */
public final class AnyVersion {
  private AnyVersion() {}

  /**
   * Opens the files, which are under the name that the postings have on the release {@code writer}.
   */
  public static FieldsProducer read(SegmentReadState state, LuceneRelease writer)
      throws IOException {
    InputFiles files = new InputFiles(state);
    return files.version() == ListFormat.VERSION_INTERLEAVED
        ? Postings.open(
            new PostingsReader(files), lists -> StockFormats.blockTree(writer, lists, state))
        : Postings.read(state, files);
  }
}
