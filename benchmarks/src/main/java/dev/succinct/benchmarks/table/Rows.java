package dev.succinct.benchmarks.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOConsumer;

/**
 * A table in a file of our own: a row a line, with tabs between the cells. A missing value is an
 * empty cell, and a number is in Java's notation.
 */
public record Rows(Schema schema, Path file) {
  static final String BETWEEN_VALUES = "\u001F";

  private static final Pattern SEPARATORS = Pattern.compile("[\t\n\r" + BETWEEN_VALUES + "]");

  /** The line for a row, whose cells are strings, numbers or collections of strings. */
  public static String line(List<?> cells) {
    return cells.stream().map(Rows::cell).collect(Collectors.joining("\t"));
  }

  private static String cell(Object value) {
    return value instanceof Collection<?> values
        ? values.stream().map(Rows::cell).collect(Collectors.joining(BETWEEN_VALUES))
        : SEPARATORS.matcher(value.toString()).replaceAll(" ");
  }

  /** Hands the first {@code limit} rows to {@code consumer}. */
  public void forEach(int limit, IOConsumer<String[]> consumer) throws IOException {
    int width = schema.columns().size();
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      String line;
      for (int n = 0; n < limit && (line = lines.readLine()) != null; n++) {
        consumer.accept(line.split("\t", width));
      }
    }
  }

  /** Hands every row to {@code consumer}. */
  public void forEach(IOConsumer<String[]> consumer) throws IOException {
    forEach(Integer.MAX_VALUE, consumer);
  }

  /** The cells of a row's text columns, joined. */
  public String text(String[] row) {
    return IntStream.range(0, row.length)
        .filter(i -> schema.columns().get(i).type() == ColumnType.TEXT)
        .mapToObj(i -> row[i])
        .collect(Collectors.joining(" "));
  }

  /** Whether any column is text. */
  public boolean hasText() {
    return !schema.columns(type -> type == ColumnType.TEXT).isEmpty();
  }

  /** Whether any column has doc values. */
  public boolean hasValues() {
    return !schema.columns(type -> type.isKeyword() || type.isNumber()).isEmpty();
  }
}
