package dev.succinct.compat;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IndexInput;

/** A producer of doc values and their skip indexes. */
public abstract class SkippingDocValuesProducer extends DocValuesProducer {
  /** Whether a field's doc values are to have a skip index. A kind that we do not know fails. */
  public static boolean hasSkipIndex(FieldInfo field) {
    return switch (field.docValuesSkipIndexType()) {
      case NONE -> false;
      case RANGE -> true;
    };
  }

  /** The skip index of a field that has one. */
  protected abstract SkipperBase skipper(FieldInfo field) throws IOException;

  @Override
  public final DocValuesSkipper getSkipper(FieldInfo field) throws IOException {
    return skipper(field);
  }

  /** Opens a file of values as the stock format does. */
  protected static IndexInput openData(SegmentReadState state, String name) throws IOException {
    return state.directory.openInput(name, state.context.withHints(FileTypeHint.DATA));
  }

  /** Opens a file that is read once, from start to end. */
  protected static ChecksumIndexInput openMeta(SegmentReadState state, String name)
      throws IOException {
    return state.directory.openChecksumInput(name);
  }
}
