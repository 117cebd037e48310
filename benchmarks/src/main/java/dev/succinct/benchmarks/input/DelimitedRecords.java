package dev.succinct.benchmarks.input;

import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CSV or TSV, under a header that may have titles or comments above it. */
final class DelimitedRecords implements Records {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  private final Path name;
  private final Path copy;
  private final Dialect dialect;
  private List<String> header = List.of();
  private long headerLine;
  private long shortRows;
  private long totalLine;

  /**
   * Finds the dialect and the header.
   *
   * @param name the user's name for the file
   * @param copy its text in UTF-8
   * @param givenLine the line of the header, 0 if there is none, or null to look for it
   */
  DelimitedRecords(Path name, Path copy, String delimiters, @Nullable Integer givenLine)
      throws IOException {
    this.name = name;
    this.copy = copy;
    dialect = Dialect.sniff(copy, delimiters);
    if (givenLine == null) {
      findHeader();
    } else if (givenLine == 0) {
      header = Collections.nCopies(dialect.width(), "");
    } else {
      read((line, cells) -> line < givenLine || take(line, cells));
    }
    List<String> names = header.stream().filter(cell -> !cell.isEmpty()).toList();
    if (names.size() > MAX_COLUMNS) {
      throw new UserException("%s has more than %d columns".formatted(name, MAX_COLUMNS));
    }
    for (String column : names) {
      if (Collections.frequency(names, column) > 1) {
        throw new UserException(
            "%s: the header in line %d names %s twice; rename one, or give --header-line"
                .formatted(name, headerLine, column));
      }
    }
  }

  /** The header is the first row that is no comment and fills most of the columns in use. */
  private void findHeader() throws IOException {
    AtomicInteger fullest = new AtomicInteger();
    AtomicInteger rows = new AtomicInteger();
    read(
        (line, cells) -> {
          fullest.accumulateAndGet(Math.min(filled(cells), dialect.width()), Math::max);
          return rows.incrementAndGet() < 100;
        });
    read(
        (line, cells) -> {
          boolean comment = cells.get(0).startsWith("#") && cells.size() != dialect.width();
          return comment || 2 * filled(cells) <= fullest.get() || take(line, cells);
        });
    List<String> values = header.stream().filter(cell -> !cell.isEmpty()).toList();
    for (String value : values) {
      if (Stream.of(Notation.values()).anyMatch(notation -> notation.parse(value) != null)) {
        throw new UserException(
            "%s: line %d has the value %s, so it may be no header; give --header-line %d if it is, or 0 for none"
                .formatted(name, headerLine, value, headerLine));
      }
    }
  }

  private boolean take(long line, List<String> cells) {
    header = cells;
    headerLine = line;
    return false;
  }

  private static int filled(List<String> cells) {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  @Override
  public void forEach(Visitor visitor) throws IOException {
    shortRows = 0;
    totalLine = 0;
    List<List<String>> held = new ArrayList<>();
    read(
        (line, cells) -> {
          // A row that looks like a sum is data after all if another row follows it.
          if (!held.isEmpty()) {
            visitor.accept(totalLine, record(totalLine, held.remove(0)));
            totalLine = 0;
          }
          // Files that were joined end to end repeat the header.
          if (line > headerLine && !cells.equals(header)) {
            if (TOTAL.matcher(cells.get(0)).matches() && filled(cells) < filled(header)) {
              held.add(cells);
              totalLine = line;
            } else {
              visitor.accept(line, record(line, cells));
            }
          }
          return true;
        });
  }

  private Map<String, List<String>> record(long line, List<String> cells) {
    if (cells.size() < header.size()) {
      shortRows++;
    } else if (filled(cells.subList(header.size(), cells.size())) > 0) {
      throw new UserException(
          "%s: line %d has %d cells, but the table has %d columns; quote a cell that holds '%s'"
              .formatted(name, line, cells.size(), header.size(), dialect.delimiter()));
    }
    Map<String, List<String>> record = new LinkedHashMap<>();
    for (int i = 0; i < header.size(); i++) {
      String column = header.get(i).isEmpty() ? "column " + (i + 1) : header.get(i);
      List<String> values = i < cells.size() ? Records.values(cells.get(i)) : List.of();
      if (!header.get(i).isEmpty() || !values.isEmpty()) {
        record.put(column, values);
      }
    }
    return record;
  }

  private void read(Dialect.Visitor visitor) throws IOException {
    try {
      dialect.read(copy, visitor);
    } catch (Dialect.BadQuote e) {
      throw new UserException(
          name + ": " + e.getMessage() + "; write a quote in a cell as \"\"", e);
    }
  }

  @Override
  public String describe() {
    return dialect
        + (headerLine == 0 ? ", with no header" : ", under the header in line " + headerLine)
        + (totalLine == 0 ? "" : ", without the total in line " + totalLine)
        + (shortRows == 0 ? "" : "; " + shortRows + " of the rows lack cells at the end");
  }

  @Override
  public boolean usesDecimalPoint() {
    return dialect.delimiter() != ';';
  }
}
