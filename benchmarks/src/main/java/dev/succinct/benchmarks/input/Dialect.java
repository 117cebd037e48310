package dev.succinct.benchmarks.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a CSV or TSV file separates and quotes its cells.
 *
 * @param width the commonest number of cells in its first rows
 */
record Dialect(char delimiter, boolean quoted, int width) {
  private static final int SAMPLED_ROWS = 200;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[,;\t]*");

  /** Takes the cells of a row and the line that it starts on, and returns whether to go on. */
  interface Visitor {
    boolean accept(long line, List<String> cells) throws IOException;
  }

  /** A quote that is not closed, or is followed by more text. */
  static final class BadQuote extends IOException {
    private static final long serialVersionUID = 1;

    BadQuote(long line, Throwable cause) {
      super("the row at line " + line + " has a quote that does not end its cell", cause);
    }
  }

  /** Of the delimiters, the one that splits most rows alike; on a tie, into most cells. */
  static Dialect sniff(Path file, String delimiters) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      Matcher declared = DECLARED.matcher(Objects.requireNonNullElse(lines.readLine(), ""));
      if (declared.matches()) {
        delimiters = declared.group(1);
      }
    }
    Dialect best = new Dialect(delimiters.charAt(0), true, 1);
    int bestRows = 0;
    for (int i = 0; i < delimiters.length(); i++) {
      char delimiter = delimiters.charAt(i);
      // Many programs write tabs with no quoting at all, so a quote there may be mere text.
      for (boolean quoted : delimiter == '\t' ? List.of(true, false) : List.of(true)) {
        Map.Entry<Integer, Integer> common = new Dialect(delimiter, quoted, 0).commonWidth(file);
        int rows = common.getValue();
        if (common.getKey() > 1
            && (rows > bestRows || (rows == bestRows && common.getKey() > best.width))) {
          best = new Dialect(delimiter, quoted, common.getKey());
          bestRows = rows;
        }
      }
    }
    return best.delimiter == '\t' && best.quoted && best.quotesAreText(file)
        ? new Dialect('\t', false, best.width)
        : best;
  }

  /** The commonest width among the first rows, and the number of rows that have it. */
  private Map.Entry<Integer, Integer> commonWidth(Path file) throws IOException {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    AtomicInteger rows = new AtomicInteger();
    try {
      read(
          file,
          (line, cells) -> {
            counts.merge(cells.size(), 1, Integer::sum);
            return rows.incrementAndGet() < SAMPLED_ROWS;
          });
    } catch (BadQuote e) {
      // The rows before it count. If this dialect still wins, reading reports the quote.
      counts.putIfAbsent(1, 0);
    }
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(1, 0));
  }

  /** Whether every line is a whole row, while quoting would fail or would join lines. */
  private boolean quotesAreText(Path file) throws IOException {
    AtomicLong lines = new AtomicLong();
    AtomicLong whole = new AtomicLong();
    new Dialect(delimiter, false, width)
        .read(
            file,
            (line, cells) -> {
              whole.addAndGet(cells.size() == width ? 1 : 0);
              return lines.incrementAndGet() == whole.get() || whole.get() == 0;
            });
    AtomicLong rows = new AtomicLong();
    try {
      read(file, (line, cells) -> rows.incrementAndGet() > 0);
    } catch (BadQuote e) {
      return true;
    }
    return lines.get() == whole.get() && rows.get() < lines.get();
  }

  /** Reads each row that has a value. Its cells are trimmed, and may be empty. */
  void read(Path file, Visitor visitor) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setQuote(quoted ? Character.valueOf('"') : null)
            .setIgnoreSurroundingSpaces(delimiter != '\t' && delimiter != ' ')
            .setIgnoreEmptyLines(false)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(file, UTF_8, format)) {
      for (CSVRecord row : parser) {
        List<String> cells = row.stream().map(c -> String.join("", Records.values(c))).toList();
        boolean skipped =
            cells.stream().allMatch(String::isEmpty)
                || (cells.size() == 1 && cells.get(0).matches("```\\w*"))
                || (line == 1 && cells.get(0).matches("sep=.?"));
        if (!skipped && !visitor.accept(line, cells)) {
          return;
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException ? new BadQuote(line, e) : e.getCause();
    }
  }

  @Override
  public String toString() {
    return delimiter == '\t' ? "TSV" : "CSV separated by '" + delimiter + "'";
  }
}
