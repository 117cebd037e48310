package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.table.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Documents and their indexes. {@code toString()} gives the name to report. */
public interface Dataset {
  /** The documents. Plain text is a table of one column. */
  Rows rows() throws IOException;

  /** The text of every document. */
  default Documents documents() throws IOException {
    return documents(Integer.MAX_VALUE);
  }

  /** The text of the first {@code limit} documents. */
  default Documents documents(int limit) throws IOException {
    return new Documents(rows(), limit);
  }

  /** An index, built when first asked for. */
  Path index(Format format, IndexKind kind) throws IOException;

  /** An index in each format, stock's first. */
  default Map<Format, Path> indexes(List<Format> formats, IndexKind kind) throws IOException {
    Map<Format, Path> indexes = new EnumMap<>(Format.class);
    for (Format format : formats) {
      indexes.put(format, index(format, kind));
    }
    return indexes;
  }
}
