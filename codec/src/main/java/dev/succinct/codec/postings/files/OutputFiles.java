package dev.succinct.codec.postings.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The postings files of a segment being written, with their headers and footers. */
public final class OutputFiles implements Closeable {
  private final List<IndexOutput> open = new ArrayList<>();
  private final Map<DataFile, IndexOutput> data = new EnumMap<>(DataFile.class);
  private final IndexOutput meta;

  /** Creates the files that the fields of the segment need. */
  public OutputFiles(SegmentWriteState state) throws IOException {
    boolean success = false;
    try {
      meta = create(state, ListFormat.META_EXTENSION, ListFormat.META_CODEC);
      for (DataFile file : DataFile.values()) {
        if (file.existsFor(state.fieldInfos)) {
          data.put(file, create(state, file.extension, file.codec));
        }
      }
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(open);
      }
    }
  }

  private IndexOutput create(SegmentWriteState state, String extension, String codec)
      throws IOException {
    String name =
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
    IndexOutput out = state.directory.createOutput(name, state.context);
    open.add(out);
    CodecUtil.writeIndexHeader(
        out, codec, ListFormat.VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
    return out;
  }

  /** That file, if the segment has it. */
  public @Nullable IndexOutput get(DataFile file) {
    return data.get(file);
  }

  /** The bytes written to the data files so far. */
  public long bytes() {
    return data.values().stream().mapToLong(IndexOutput::getFilePointer).sum();
  }

  @Override
  public void close() throws IOException {
    if (open.isEmpty()) {
      return;
    }
    List<IndexOutput> files = List.copyOf(open);
    open.clear();
    boolean success = false;
    try {
      for (DataFile file : DataFile.values()) {
        IndexOutput out = data.get(file);
        if (out != null) {
          CodecUtil.writeFooter(out);
        }
        meta.writeVLong(out == null ? 0 : out.getFilePointer());
      }
      CodecUtil.writeFooter(meta);
      success = true;
    } finally {
      if (success) {
        IOUtils.close(files);
      } else {
        IOUtils.closeWhileHandlingException(files);
      }
    }
  }
}
