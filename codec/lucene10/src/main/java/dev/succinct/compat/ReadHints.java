package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IndexInput;

/** Tells a directory how a file will be read. */
public final class ReadHints {
  private ReadHints() {}

  /** Opens a file of data, which may be one of doc IDs. */
  public static IndexInput openData(SegmentReadState state, String name, boolean docIds)
      throws IOException {
    return state.directory.openInput(
        name,
        docIds
            ? state.context.withHints(FileTypeHint.DATA, FileDataHint.POSTINGS)
            : state.context.withHints(FileTypeHint.DATA));
  }

  /** Opens a file that is read once, from start to end. */
  public static ChecksumIndexInput openOnce(SegmentReadState state, String name)
      throws IOException {
    return state.directory.openChecksumInput(name);
  }
}
