package dev.succinct.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexOptions;

/** Documents and their indexes. {@code toString()} gives the name to report. */
public interface Dataset {
  /** All documents. */
  Documents documents() throws IOException;

  /** An index of one segment, built when first asked for. */
  Path index(Format format, IndexOptions options) throws IOException;

  /** An index in each format, stock's first. */
  default Map<Format, Path> indexes(List<Format> formats, IndexOptions options) throws IOException {
    Map<Format, Path> indexes = new EnumMap<>(Format.class);
    for (Format format : formats) {
      indexes.put(format, index(format, options));
    }
    return indexes;
  }
}
