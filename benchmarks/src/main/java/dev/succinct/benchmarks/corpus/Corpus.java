package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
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
public enum Corpus implements Dataset {
  EUROPARL,
  GCIDE,
  LINUX;

  private static final String FILE = "documents.txt";

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Documents documents() throws IOException {
    return documents(Integer.MAX_VALUE);
  }

  /** The first {@code limit} documents. */
  public Documents documents(int limit) throws IOException {
    return new Documents(text(null), limit);
  }

  @Override
  public Path index(Format format, IndexOptions options) throws IOException {
    String key = "lucene-" + Version.LATEST + "/" + this + "-" + Indexes.name(format, options);
    IOConsumer<Path> build = folder -> Indexes.build(this, format, options, folder);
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
