package dev.succinct.codec.backward;

import dev.succinct.codec.postings.Postings;
import dev.succinct.codec.postings.files.InputFiles;
import dev.succinct.codec.postings.files.ListFormat;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.SegmentReadState;

/** Opens a segment's terms and postings with the reader of the version that wrote them. */
public final class AnyVersion {
  /** Opens the block tree of the Lucene line that wrote a segment of version 0. */
  public interface BlockTree {
    /** The dictionary. Closing it closes the lists. */
    FieldsProducer over(PostingsReaderBase lists, SegmentReadState state) throws IOException;
  }

  private AnyVersion() {}

  /** Opens the files. */
  public static FieldsProducer read(SegmentReadState state, BlockTree blockTree)
      throws IOException {
    InputFiles files = new InputFiles(state);
    return files.version() == ListFormat.VERSION_INTERLEAVED
        ? Postings.open(new PostingsReader(files), lists -> blockTree.over(lists, state))
        : Postings.read(state, files);
  }
}
