package dev.succinct.benchmarks.update;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;

/** Counts the bytes of every file that is written, by flushes and merges alike. */
final class CountingDirectory extends FilterDirectory {
  private final AtomicLong bytes = new AtomicLong();

  CountingDirectory(Directory in) {
    super(in);
  }

  long bytesWritten() {
    return bytes.get();
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    return counted(super.createOutput(name, context));
  }

  @Override
  public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    return counted(super.createTempOutput(prefix, suffix, context));
  }

  private IndexOutput counted(IndexOutput file) {
    return new FilterIndexOutput(file.toString(), file.getName(), file) {
      private boolean closed;

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          bytes.addAndGet(getFilePointer());
        }
        super.close();
      }
    };
  }
}
