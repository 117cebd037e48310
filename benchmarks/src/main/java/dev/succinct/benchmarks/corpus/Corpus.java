package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.sources.ChangeLogs;
import dev.succinct.benchmarks.sources.DebianPackage;
import dev.succinct.benchmarks.sources.Extractors;
import dev.succinct.benchmarks.sources.PackageLists;
import dev.succinct.benchmarks.table.Rows;
import dev.succinct.benchmarks.table.Schema;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** The public corpora. Each is fetched, cut into documents and indexed once, then cached. */
public enum Corpus implements Dataset {
  EUROPARL,
  GCIDE,
  LINUX,
  CATALOG,
  EVENTS,
  /** The events, with random UUIDs for ids. */
  UUIDS;

  /** The corpora that have ids, keywords and numbers beside their text. */
  public static final List<Corpus> TABLES = List.of(CATALOG, EVENTS, UUIDS);

  private static final String FILE = "documents.txt";

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Rows rows() throws IOException {
    return rows(null);
  }

  /** The rows, from the local copy of the source {@code from}, or else from a download. */
  Rows rows(@Nullable Path from) throws IOException {
    // A cache from 0.1.0 has Europarl's bodies alone under text/, which are not its rows.
    String key = (this == GCIDE || this == LINUX ? "text/" : "tables/") + this;
    Path folder = Cache.folder(key, empty -> extract(from, empty.resolve(FILE)));
    return new Rows(schema(), folder.resolve(FILE));
  }

  /** The columns. */
  public Schema schema() {
    return switch (this) {
      case EUROPARL -> Extractors.EUROPARL;
      case GCIDE, LINUX -> Schema.TEXT;
      case CATALOG -> PackageLists.SCHEMA;
      case EVENTS, UUIDS -> ChangeLogs.SCHEMA;
    };
  }

  @Override
  public Path index(Format format, IndexKind kind) throws IOException {
    String key = "lucene-" + Version.LATEST + "/" + this + "-" + kind.folder(format);
    IOConsumer<Path> build = new IndexBuilder(this, format, kind)::build;
    return format.isOurs() ? Cache.folderOfThisCodec(key, build) : Cache.folder(key, build);
  }

  private void extract(@Nullable Path from, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      IOConsumer<List<?>> row = cells -> out.append(Rows.line(cells)).append('\n');
      switch (this) {
        case EUROPARL -> Extractors.europarl(row);
        case GCIDE -> Extractors.gcide(DebianPackage.of(from, "dict-gcide", "gcide"), row);
        case LINUX -> Extractors.linux(DebianPackage.of(from, "linux-source-6.1", "linux"), row);
        case CATALOG -> PackageLists.read(from, row);
        case EVENTS -> ChangeLogs.read(DebianPackage.of(from, "gcc-12-source", "events"), row);
        case UUIDS -> withUuids(EVENTS.rows(from), out);
      }
    }
  }

  private static void withUuids(Rows events, Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    events.forEach(
        row -> {
          // The masks set the version and the variant of a random UUID.
          long high = (random.nextLong() & ~0xF000L) | 0x4000L;
          long low = (random.nextLong() >>> 2) | Long.MIN_VALUE;
          row[events.schema().id()] = new UUID(high, low).toString();
          out.append(String.join("\t", row)).append('\n');
        });
  }
}
