package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.table.Rows;
import dev.succinct.benchmarks.table.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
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

  @Param("")
  String corpus;

  @Param("0")
  int docs;

  @Param("")
  String format;

  @Param("")
  String kind;

  @Param("")
  String folder;

  private final List<String[]> documents = new ArrayList<>();
  private Rows rows;

  @Setup
  public void load() throws IOException {
    rows = new Rows(Corpus.valueOf(corpus).schema(), Path.of(text));
    rows.forEach(docs, documents::add);
  }

  @Benchmark
  public void index() throws IOException {
    IndexWriterConfig config =
        Indexes.config(Format.valueOf(format))
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs(Math.max(2, (documents.size() + SEGMENTS - 1) / SEGMENTS))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    Path target = Path.of(folder, "flushed");
    if (IndexKind.valueOf(kind) == IndexKind.WHOLE) {
      Indexes.write(target, rows.schema().configure(config), this::update);
    } else {
      Indexes.write(target, config, this::add);
    }
  }

  /** Each id is new, so each flush looks for its ids in the earlier segments and misses. */
  private void update(IndexWriter writer) throws IOException {
    Schema schema = rows.schema();
    int id = schema.id();
    for (String[] row : documents) {
      writer.updateDocument(
          new Term(schema.columns().get(id).name(), row[id]), schema.document(row));
    }
  }

  private void add(IndexWriter writer) throws IOException {
    Field field = Indexes.field(IndexKind.valueOf(kind).options());
    for (String[] row : documents) {
      field.setStringValue(rows.text(row));
      writer.addDocument(List.of(field));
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
        "text", text, "docs", "" + docs, "format", format, "corpus", corpus, "kind", kind, "folder",
        folder);
  }
}
