package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;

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

  static String name(Format format, IndexOptions options) {
    return (options == IndexOptions.DOCS ? "docs-" : "positions-") + format;
  }

  /** Builds an index. Only stock's is analysed; the others are merged from it, which is quicker. */
  static void build(Dataset dataset, Format format, IndexOptions options, Path target)
      throws IOException {
    if (format == Format.STOCK) {
      Documents documents = dataset.documents();
      Suite.progress("Indexing %s (%s) ...", dataset, name(format, options));
      analyse(documents, options, target);
    } else {
      Path stock = dataset.index(Format.STOCK, options);
      Suite.progress("Writing %s (%s) ...", dataset, name(format, options));
      rewrite(stock, 1, format, target);
    }
  }

  private static void analyse(Documents documents, IndexOptions options, Path target)
      throws IOException {
    Field field = field(options);
    try (Directory directory = FSDirectory.open(target);
        IndexWriter writer =
            new IndexWriter(directory, config(Format.STOCK).setRAMBufferSizeMB(256))) {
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
    try (OpenIndex from = OpenIndex.of(source)) {
      List<CodecReader> segments = new ArrayList<>();
      for (int i = 0; i < copies; i++) {
        from.reader().leaves().forEach(leaf -> segments.add((CodecReader) leaf.reader()));
      }
      merge(segments, format, target);
    }
  }

  /** Merges segments into one segment of a new index. */
  public static void merge(List<CodecReader> segments, Format format, Path target)
      throws IOException {
    try (Directory directory = unsynced(target);
        IndexWriter writer = new IndexWriter(directory, config(format))) {
      writer.addIndexes(segments.toArray(CodecReader[]::new));
    }
  }

  /** A directory that skips fsync, whose time depends on the disk more than on the codec. */
  public static Directory unsynced(Path path) throws IOException {
    return new FilterDirectory(FSDirectory.open(path)) {
      @Override
      public void sync(Collection<String> names) {}

      @Override
      public void syncMetaData() {}
    };
  }

  /**
   * The bytes of postings and terms: every file that a per-field postings format wrote, but for the
   * few hundred bytes of metadata in {@code .tmd}, stock's {@code .psm} and our {@code .spm}.
   */
  public static long postingsBytes(Path index) throws IOException {
    return bytes(index, "tmd|psm|spm");
  }

  /** The bytes of the postings alone, without the terms dictionary. */
  public static long listBytes(Path index) throws IOException {
    return bytes(index, "tmd|psm|spm|tim|tip");
  }

  private static long bytes(Path index, String skippedExtensions) throws IOException {
    String regex = "_\\w+_\\w+_\\d+\\.(?!" + skippedExtensions + ").*";
    try (Stream<Path> files = Files.list(index)) {
      return files
          .filter(file -> file.getFileName().toString().matches(regex))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }
}
