package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Builds the benchmarks' indexes: one field, documents in order, no compound files. */
public final class Indexes {
  /** The one field. */
  public static final String FIELD = "body";

  private static final int PROGRESS_DOCS = 200_000;

  private Indexes() {}

  /** A writer's settings: {@code StandardAnalyzer}, one thread, and merges that keep doc order. */
  public static IndexWriterConfig config(Format format) {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setCodec(format.codec())
        .setUseCompoundFile(false)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** A reusable field. It has norms unless it is {@code DOCS} only. */
  public static Field field(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(options == IndexOptions.DOCS);
    return new Field(FIELD, "", type);
  }

  /** Indexes documents into one segment, showing progress under {@code name}. */
  public static void analyse(
      String name, Documents documents, IndexOptions options, Format format, Path target)
      throws IOException {
    Suite.progress("Indexing %s ...", name);
    Field field = field(options);
    try (Directory directory = FSDirectory.open(target);
        IndexWriter writer = new IndexWriter(directory, config(format).setRAMBufferSizeMB(256))) {
      documents.forEach(
          text -> {
            field.setStringValue(text);
            writer.addDocument(List.of(field));
            if (writer.getPendingNumDocs() % PROGRESS_DOCS == 0) {
              Suite.progress("  %,d documents", writer.getPendingNumDocs());
            }
          });
      writer.forceMerge(1);
    }
  }

  /** Merges {@code copies} copies of an index, end to end, into one segment of a new index. */
  public static void rewrite(Path source, int copies, Format format, Path target)
      throws IOException {
    try (Directory from = FSDirectory.open(source);
        DirectoryReader reader = DirectoryReader.open(from);
        Directory to = FSDirectory.open(target);
        IndexWriter writer = new IndexWriter(to, config(format))) {
      List<CodecReader> segments = new ArrayList<>();
      for (int i = 0; i < copies; i++) {
        reader.leaves().forEach(leaf -> segments.add((CodecReader) leaf.reader()));
      }
      writer.addIndexes(segments.toArray(CodecReader[]::new));
    }
  }

  /**
   * The bytes of postings and terms: every file that a per-field postings format wrote, but for the
   * few hundred bytes of metadata in {@code .tmd} and {@code .psm}.
   */
  public static long postingsBytes(Path index) throws IOException {
    try (Stream<Path> files = Files.list(index)) {
      return files
          .filter(file -> file.getFileName().toString().matches("_\\w+_\\w+_\\d+\\.(?!tmd|psm).*"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }
}
