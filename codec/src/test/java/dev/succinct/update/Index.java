package dev.succinct.update;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** An index in memory whose merges run in the calling thread, and which counts what it writes. */
public final class Index implements Closeable {
  public final KeywordUpdates updates;
  public final Directory dir;
  public final IndexWriter writer;
  public final KeywordWriter keywords;
  public int files;
  public long bytes;
  public int flushes;

  public Index(KeywordUpdates updates) throws IOException {
    this(updates, config -> config);
  }

  public Index(KeywordUpdates updates, UnaryOperator<IndexWriterConfig> settings)
      throws IOException {
    this.updates = updates;
    this.dir =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            files++;
            return new FilterIndexOutput(name, name, in.createOutput(name, context)) {
              @Override
              public void close() throws IOException {
                bytes += getFilePointer();
                super.close();
              }
            };
          }
        };
    IndexWriterConfig config = Fixtures.config().setMergeScheduler(new SerialMergeScheduler());
    this.writer =
        new IndexWriter(dir, updates.configure(settings.apply(config))) {
          @Override
          protected void doBeforeFlush() {
            flushes++;
          }
        };
    this.keywords = updates.writer(writer);
  }

  /** Commits a segment of docs with the ids {@code prefix + 0} and on. */
  public void addSegment(String prefix, int docs, String... tags) throws IOException {
    for (int i = 0; i < docs; i++) {
      writer.addDocument(Fixtures.doc(prefix + i, tags));
    }
    writer.commit();
  }

  public void resetCounts() {
    files = 0;
    bytes = 0;
    flushes = 0;
  }

  public DirectoryReader reader() throws IOException {
    return updates.wrap(DirectoryReader.open(writer));
  }

  /** The current values of each live doc. */
  public Map<String, Set<String>> values(String field) throws IOException {
    try (DirectoryReader reader = reader()) {
      return Fixtures.postings(reader, field);
    }
  }

  /** How many live docs have a tag now. */
  public int count(String tag) throws IOException {
    try (DirectoryReader reader = reader()) {
      return Fixtures.count(reader, Fixtures.tag(tag));
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(keywords, writer, dir);
  }
}
