package dev.succinct.codec.postings.files;

import dev.succinct.compat.ReadHints;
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
public final class InputFiles implements Closeable {
  private final Map<DataFile, IndexInput> data = new EnumMap<>(DataFile.class);
  private final String segment;
  private final int maxDoc;
  private int version;

  /** Opens the files of any version. */
  public InputFiles(SegmentReadState state) throws IOException {
    segment = state.segmentInfo.name;
    maxDoc = state.segmentInfo.maxDoc();
    long[] lengths = readLengths(state);
    boolean success = false;
    try {
      int next = 0;
      for (DataFile file : DataFile.values()) {
        long length = lengths[next++];
        if (length != 0) {
          IndexInput in =
              ReadHints.openData(state, name(state, file.extension), file == DataFile.DOCS);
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

  private long[] readLengths(SegmentReadState state) throws IOException {
    long[] lengths = new long[DataFile.values().length];
    try (ChecksumIndexInput meta =
        ReadHints.openOnce(state, name(state, ListFormat.META_EXTENSION))) {
      Throwable failure = null;
      try {
        version =
            CodecUtil.checkIndexHeader(
                meta,
                ListFormat.META_CODEC,
                ListFormat.VERSION_INTERLEAVED,
                ListFormat.VERSION_CURRENT,
                state.segmentInfo.getId(),
                state.segmentSuffix);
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

  /** The version of the format that the files have. */
  public int version() {
    return version;
  }

  /** The number of docs in the segment. */
  public int maxDoc() {
    return maxDoc;
  }

  /** Reads a header, which must have the version of the files. */
  public void checkHeader(DataInput in, String codec, SegmentReadState state) throws IOException {
    CodecUtil.checkIndexHeader(
        in, codec, version, version, state.segmentInfo.getId(), state.segmentSuffix);
  }

  /** A new reader of that file, for one thread. */
  public FileWindow window(DataFile file) throws CorruptIndexException {
    IndexInput in = data.get(file);
    if (in == null) {
      throw new CorruptIndexException(
          "a field needs the missing ." + file.extension + " file", segment);
    }
    return new FileWindow(in);
  }

  /** Fails unless a term of this segment can have those counts, and that doc if it has one. */
  public void checkTerm(int docFreq, long totalTermFreq, int onlyDoc) throws CorruptIndexException {
    if (docFreq < 1 || docFreq > maxDoc || totalTermFreq < docFreq) {
      throw new CorruptIndexException(
          "a term has " + docFreq + " docs and frequency " + totalTermFreq, segment);
    }
    if (docFreq == 1 && (onlyDoc < 0 || onlyDoc >= maxDoc)) {
      throw new CorruptIndexException("a term is in doc " + onlyDoc + " of " + maxDoc, segment);
    }
  }

  /** Verifies the checksums. */
  public void checkIntegrity() throws IOException {
    for (IndexInput in : data.values()) {
      CodecUtil.checksumEntireFile(in);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(data.values());
  }
}
