package dev.succinct.codec.livedocs;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/** Writes and reads the first live-docs file of a made-up segment, as bytes. */
final class LiveDocsFile {
  static final byte[] SEGMENT_ID = new byte[StringHelper.ID_LENGTH];
  private static final String NAME = "_0_1.liv";

  private LiveDocsFile() {}

  static byte[] write(LiveDocsFormat format, FixedBitSet deleted) throws IOException {
    FixedBitSet live = deleted.clone();
    live.flip(0, live.length());
    try (Directory dir = new ByteBuffersDirectory()) {
      SegmentCommitInfo info = info(dir, live.length(), 0, -1);
      format.writeLiveDocs(live, dir, info, deleted.cardinality(), IOContext.DEFAULT);
      try (IndexInput in = dir.openInput(NAME, IOContext.READONCE)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        return bytes;
      }
    }
  }

  static Bits read(LiveDocsFormat format, byte[] file, int maxDoc, int deleted) throws IOException {
    try (Directory dir = new ByteBuffersDirectory()) {
      try (IndexOutput out = dir.createOutput(NAME, IOContext.DEFAULT)) {
        out.writeBytes(file, file.length);
      }
      return format.readLiveDocs(dir, info(dir, maxDoc, deleted, 1), IOContext.READONCE);
    }
  }

  private static SegmentCommitInfo info(Directory dir, int maxDoc, int deleted, long generation) {
    SegmentInfo segment =
        new SegmentInfo(
            dir,
            Version.LATEST,
            Version.LATEST,
            "_0",
            maxDoc,
            false,
            false,
            Codec.getDefault(),
            Map.of(),
            SEGMENT_ID,
            Map.of(),
            null);
    return new SegmentCommitInfo(segment, deleted, 0, generation, -1, -1, SEGMENT_ID);
  }
}
