package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.table.Rows;
import java.io.IOException;
import org.apache.lucene.util.IOConsumer;

/** The text of the first {@code limit} rows of a data set. */
public record Documents(Rows rows, int limit) {
  /** Hands each document to {@code consumer}, in order. */
  public void forEach(IOConsumer<String> consumer) throws IOException {
    rows.forEach(limit, row -> consumer.accept(rows.text(row)));
  }
}
