package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.input.InputOptions;
import dev.succinct.benchmarks.table.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A user's file. Its copy and its indexes go when the JVM exits. */
public final class UserData implements Dataset {
  private final String name;
  private final Rows rows;
  private final Path folder = Cache.scratch();

  /** Reads a file as the options say. */
  public UserData(Path file, InputOptions options) throws IOException {
    name = String.valueOf(file.getFileName());
    rows = options.read(file);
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
