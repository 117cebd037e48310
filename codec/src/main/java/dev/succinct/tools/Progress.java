package dev.succinct.tools;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IndexOutput;

/** Reports a line for each segment, and more while a large one is being written. */
final class Progress {
  private static final double MB = 1 << 20;
  private static final long BYTES_PER_LINE = 128L << 20;

  private final Consumer<String> lines;
  private long written;
  private long nextLine = BYTES_PER_LINE;

  Progress(Consumer<String> lines) {
    this.lines = lines;
  }

  void note(String line) {
    lines.accept(line);
  }

  void startSegment(List<SegmentCommitInfo> segments, int index) throws IOException {
    SegmentCommitInfo segment = segments.get(index);
    lines.accept(
        String.format(
            Locale.ROOT,
            "Segment %d of %d: %s, %,d docs, %s",
            index + 1,
            segments.size(),
            segment.info.name,
            segment.info.maxDoc(),
            megabytes(segment.sizeInBytes())));
    written = 0;
    nextLine = BYTES_PER_LINE;
  }

  void finish(String codec, long bytesBefore, long bytesAfter) {
    lines.accept(
        "Converted to " + codec + ": " + megabytes(bytesBefore) + " -> " + megabytes(bytesAfter));
  }

  IndexOutput watch(IndexOutput output) {
    return new FilterIndexOutput(output.toString(), output.getName(), output) {
      @Override
      public void writeByte(byte b) throws IOException {
        out.writeByte(b);
        add(1);
      }

      @Override
      public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
        out.writeBytes(bytes, offset, length);
        add(length);
      }
    };
  }

  private void add(int bytes) {
    written += bytes;
    if (written >= nextLine) {
      lines.accept("  " + megabytes(written) + " written");
      nextLine = written + BYTES_PER_LINE;
    }
  }

  private static String megabytes(long bytes) {
    return String.format(Locale.ROOT, "%,.1f MB", bytes / MB);
  }
}
