package dev.succinct.benchmarks.corpus;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOConsumer;

/** The first {@code limit} lines of a UTF-8 file, each a document. */
public record Documents(Path file, int limit) {
  /** Hands each document to {@code consumer}, in order. */
  public void forEach(IOConsumer<String> consumer) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      String line;
      for (int n = 0; n < limit && (line = lines.readLine()) != null; n++) {
        consumer.accept(line);
      }
    }
  }
}
