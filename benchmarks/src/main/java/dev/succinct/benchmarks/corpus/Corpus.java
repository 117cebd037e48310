package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** The public corpora. Each is fetched, cut into documents and indexed once, then cached. */
public enum Corpus {
  EUROPARL,
  GCIDE,
  LINUX;

  private static final String FILE = "documents.txt";

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** All documents. */
  public Documents documents() throws IOException {
    return documents(Integer.MAX_VALUE);
  }

  /** The first {@code limit} documents. */
  public Documents documents(int limit) throws IOException {
    Path text = text(null);
    return consumer -> {
      try (BufferedReader lines = Files.newBufferedReader(text)) {
        String line;
        for (int n = 0; n < limit && (line = lines.readLine()) != null; n++) {
          consumer.accept(line);
        }
      }
    };
  }

  /** An index of one segment. Only stock's is analysed; the others are merged from it. */
  public Path index(Format format, IndexOptions options) throws IOException {
    String name =
        String.join(
            "-", toString(), options == IndexOptions.DOCS ? "docs" : "positions", "" + format);
    String key = "lucene-" + Version.LATEST + "/" + name;
    IOConsumer<Path> build =
        folder -> {
          if (format == Format.STOCK) {
            Indexes.analyse(name, documents(), options, format, folder);
          } else {
            Path stock = index(Format.STOCK, options);
            Suite.progress("Writing %s ...", name);
            Indexes.rewrite(stock, 1, format, folder);
          }
        };
    return format.isOurs() ? Cache.folderOfThisCodec(key, build) : Cache.folder(key, build);
  }

  /** The corpus as UTF-8, one document a line, from {@code deb} or else from a download. */
  Path text(@Nullable Path deb) throws IOException {
    return Cache.folder("text/" + this, folder -> extract(deb, folder.resolve(FILE))).resolve(FILE);
  }

  private void extract(@Nullable Path deb, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      IOConsumer<String> line =
          text -> out.append(text.replace('\n', ' ').replace('\r', ' ')).append('\n');
      switch (this) {
        case EUROPARL -> Extractors.europarl(line);
        case GCIDE -> Extractors.gcide(open(deb, "dict-gcide"), line);
        case LINUX -> Extractors.linux(open(deb, "linux-source-6.1"), line);
      }
    }
  }

  private DebianPackage open(@Nullable Path deb, String name) throws IOException {
    if (deb != null && !Files.isRegularFile(deb)) {
      throw new UserException(deb + ": no such file");
    }
    DebianPackage found =
        deb == null ? DebianPackage.download(name, toString()) : new DebianPackage(deb);
    Suite.progress("Unpacking %s ...", name);
    return found;
  }
}
