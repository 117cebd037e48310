package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.IndexOptions;
import org.jspecify.annotations.Nullable;

/** A user's file of one document a line. Its copy and its indexes go when the JVM exits. */
public final class UserText implements Dataset {
  private final String name;
  private final Path folder;

  private UserText(String name, Path folder) {
    this.name = name;
    this.folder = folder;
  }

  /** Reads the file once, so it may be a pipe. Throws {@link UserException} if it has no text. */
  public static UserText read(Path file, @Nullable Charset encoding) throws IOException {
    UserText text = new UserText(String.valueOf(file.getFileName()), Cache.scratch());
    Path copy = text.documents().file();
    try (Writer out = Files.newBufferedWriter(copy)) {
      TextFile.read(file, encoding, line -> out.append(line).append('\n'));
    }
    if (Files.size(copy) == 0) {
      throw new UserException(file + " is empty");
    }
    try (OpenIndex index = OpenIndex.of(text.index(Format.STOCK, IndexOptions.DOCS))) {
      if (index.terms().next() == null) {
        throw new UserException(file + " has no words to index");
      }
    }
    return text;
  }

  @Override
  public Documents documents() {
    return new Documents(folder.resolve("documents.txt"), Integer.MAX_VALUE);
  }

  @Override
  public Path index(Format format, IndexOptions options) throws IOException {
    Path index = folder.resolve(Indexes.name(format, options));
    if (!Files.exists(index)) {
      Indexes.build(this, format, options, index);
    }
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}
