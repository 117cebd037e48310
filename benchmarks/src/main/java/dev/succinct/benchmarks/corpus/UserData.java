package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.input.TextFile;
import dev.succinct.benchmarks.table.Rows;
import dev.succinct.benchmarks.table.Schema;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user's file. Its copy and its indexes go when the JVM exits. */
public final class UserData implements Dataset {
  private final String name;
  private final Rows rows;
  private final Path folder = Cache.scratch();

  /** Takes rows that were read from a file of that name. */
  public UserData(String name, Rows rows) throws IOException {
    this.name = name;
    this.rows = rows;
  }

  /** Reads a file of one document a line. */
  public static UserData read(Path file, @Nullable Charset encoding) throws IOException {
    Path copy = Cache.scratch().resolve("rows");
    try (Writer out = Files.newBufferedWriter(copy)) {
      TextFile.read(file, encoding, line -> out.append(line).append('\n'));
    }
    if (Files.size(copy) == 0) {
      throw new UserException(file + " is empty");
    }
    UserData text = new UserData("" + file.getFileName(), new Rows(Schema.TEXT, copy));
    try (OpenIndex index = OpenIndex.of(text.index(Format.STOCK, IndexKind.DOCS))) {
      if (index.terms().next() == null) {
        throw new UserException(file + " has no words to index");
      }
    }
    return text;
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public Path index(Format format, IndexKind kind) throws IOException {
    Path index = folder.resolve(kind.folder(format));
    if (!Files.exists(index)) {
      new IndexBuilder(this, format, kind).build(index);
    }
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}
