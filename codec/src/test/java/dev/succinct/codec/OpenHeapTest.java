package dev.succinct.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opening a segment takes no heap for its terms or values. */
class OpenHeapTest {
  private static final int DOCS = 30_000;

  /** A directory in memory would itself allocate for each block of a file that is opened. */
  @TempDir Path folder;

  private Directory index(int docs) throws IOException {
    Random random = SeededSets.random();
    Directory dir = new NIOFSDirectory(folder.resolve("of" + docs));
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(new SuccinctCodec()).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(dir, config.setRAMBufferSizeMB(64))) {
      for (int doc = 0; doc < docs; doc++) {
        BytesRef id = new BytesRef(Long.toHexString(random.nextLong()));
        writer.addDocument(
            List.of(
                new StringField("id", id, Field.Store.NO),
                new SortedDocValuesField("id", id),
                new NumericDocValuesField("number", random.nextInt())));
      }
    }
    return dir;
  }

  /** The least of a few tries, since the first also loads classes. */
  private long allocatedByOpening(int docs) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Directory dir = index(docs);
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        assertEquals(docs, reader.leaves().get(0).reader().terms("id").size());
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
    }
    return least;
  }

  @Test
  void thirtyTimesTheTermsTakeUnderTwoBitsEach() throws IOException {
    long growth = -allocatedByOpening(DOCS / 30) + allocatedByOpening(DOCS);
    assertTrue(growth < DOCS / 4, growth + " bytes");
  }
}
