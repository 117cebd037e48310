package dev.succinct.codec.postings;

import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;

/** The open postings files of a segment. Opening checks their headers, lengths and footers. */
final class InputFiles implements Closeable {
  private final Map<DataFile, IndexInput> data = new EnumMap<>(DataFile.class);
  private final String segment;
  final int maxDoc;

  InputFiles(SegmentReadState state) throws IOException {
    segment = state.segmentInfo.name;
    maxDoc = state.segmentInfo.maxDoc();
    long[] lengths = readLengths(state);
    boolean success = false;
    try {
      int next = 0;
      for (DataFile file : DataFile.values()) {
        long length = lengths[next++];
        if (length != 0) {
          IndexInput in = Line.open(state, name(state, file.extension), file);
          data.put(file, in);
          checkHeader(in, file.codec, state);
          CodecUtil.retrieveChecksum(in, length);
        }
      }
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(data.values());
      }
    }
  }

  private static String name(SegmentReadState state, String extension) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  private static long[] readLengths(SegmentReadState state) throws IOException {
    long[] lengths = new long[DataFile.values().length];
    try (ChecksumIndexInput meta = Line.openOnce(state, name(state, Layout.META_EXTENSION))) {
      Throwable failure = null;
      try {
        checkHeader(meta, Layout.META_CODEC, state);
        for (int i = 0; i < lengths.length; i++) {
          lengths[i] = meta.readVLong();
        }
      } catch (IOException | RuntimeException e) {
        failure = e;
      }
      CodecUtil.checkFooter(meta, failure);
    }
    return lengths;
  }

  static void checkHeader(DataInput in, String codec, SegmentReadState state) throws IOException {
    CodecUtil.checkIndexHeader(
        in,
        codec,
        Layout.VERSION_START,
        Layout.VERSION_CURRENT,
        state.segmentInfo.getId(),
        state.segmentSuffix);
  }

  /** The shared input, which callers clone and never read. */
  IndexInput get(DataFile file) throws CorruptIndexException {
    IndexInput in = data.get(file);
    if (in == null) {
      throw new CorruptIndexException(
          "a field needs the missing ." + file.extension + " file", segment);
    }
    return in;
  }

  void checkIntegrity() throws IOException {
    for (IndexInput in : data.values()) {
      CodecUtil.checksumEntireFile(in);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(data.values());
  }
}
