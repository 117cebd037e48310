package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Tells a directory how a file will be read, as far as Lucene 9.12 can. */
public final class ReadHints {
  private ReadHints() {}

  /** Opens a file of data, which may be one of doc IDs. */
  public static IndexInput openData(SegmentReadState state, String name, boolean docIds)
      throws IOException {
    return state.directory.openInput(name, state.context);
  }

  /** Opens a file that is read once, from start to end. */
  public static ChecksumIndexInput openOnce(SegmentReadState state, String name)
      throws IOException {
    return state.directory.openChecksumInput(name, IOContext.READONCE);
  }
}
