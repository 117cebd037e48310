package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Documents;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.Indexes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Indexing into ten segments, and merging those into one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class WriteBench {
  private static final int SEGMENTS = 10;

  @Param("")
  String text;

  @Param("0")
  int docs;

  @Param("")
  String format;

  @Param("")
  String options;

  @Param("")
  String folder;

  private final List<String> documents = new ArrayList<>();

  @Setup
  public void load() throws IOException {
    new Documents(Path.of(text), docs).forEach(documents::add);
  }

  @Benchmark
  public void index() throws IOException {
    IndexWriterConfig config =
        Indexes.config(Format.valueOf(format))
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs(Math.max(2, (documents.size() + SEGMENTS - 1) / SEGMENTS))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    Field field = Indexes.field(IndexOptions.valueOf(options));
    try (Directory directory = Indexes.unsynced(Path.of(folder, "flushed"));
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String document : documents) {
        field.setStringValue(document);
        writer.addDocument(List.of(field));
      }
    }
  }

  /** Merges what {@link #index} left in the folder. */
  @Benchmark
  public void merge() throws IOException {
    Indexes.rewrite(Path.of(folder, "flushed"), 1, Format.valueOf(format), merged());
  }

  Path merged() {
    return Path.of(folder, "merged");
  }

  Map<String, String> params() {
    return Map.of(
        "text", text, "docs", "" + docs, "format", format, "options", options, "folder", folder);
  }
}
