package dev.succinct.benchmarks.input;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.table.Rows;
import dev.succinct.benchmarks.table.Schema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a user's file, and the reading itself. */
public final class InputOptions {
  private static final String DELIMITERS = ",;\t|";
  private static final int SNIFFED_LINES = 20;

  private enum Kind {
    TEXT,
    CSV,
    TSV,
    JSONL
  }

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text, csv, tsv or jsonl. Default: by the name of FILE, or else by its start.")
  private @Nullable Kind kind;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a FILE without a byte-order mark. Default: UTF-8.")
  private @Nullable String encoding;

  @Option(
      names = "--type",
      paramLabel = "NAME=TYPE",
      description =
          "A column's type: id, keyword, keywords, long, double, date, text, stored or skip. Add"
              + " :decimal-point or :decimal-comma to a number, and :day-first or :month-first to"
              + " a date.")
  private Map<String, String> types = new LinkedHashMap<>();

  @Option(names = "--sort", paramLabel = "NAME", description = "The column to sort the index by.")
  private @Nullable String sort;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells. Default: the best fit of comma, semicolon, tab and |.")
  private @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns, or 0 for none. Default: the first full one.")
  private @Nullable Integer headerLine;

  /** Refuses these options where there is no file for them. */
  public void requireUnused() {
    if (kind != null || encoding != null || isForTable()) {
      throw new UserException(
          "--format, --encoding, --type, --sort, --delimiter and --header-line apply only to a FILE");
    }
  }

  private boolean isForTable() {
    return !types.isEmpty() || sort != null || delimiter != null || headerLine != null;
  }

  /** Reads the file once, so it may be a pipe, and prints how it was understood. */
  public Rows read(Path file) throws IOException {
    Map<String, Declared> declared = declared();
    if (delimiter != null && !delimiter.matches("[^\"\r\n]|\\\\t")) {
      throw new UserException("--delimiter takes one character, or \\t");
    }
    if (headerLine != null && headerLine < 0) {
      throw new UserException("--header-line must not be negative");
    }
    Path folder = Cache.scratch();
    Path copy = folder.resolve("copy");
    List<String> start = new ArrayList<>();
    try (Writer out = Files.newBufferedWriter(copy)) {
      TextFile.read(
          file,
          charset(),
          line -> {
            out.append(line).append('\n');
            if (start.size() < SNIFFED_LINES && !line.isBlank()) {
              start.add(line);
            }
          });
    }
    if (start.isEmpty()) {
      throw new UserException(file + " is empty");
    }
    Kind found = kind != null ? kind : guess(file, start.get(0).strip());
    if (found == Kind.TEXT) {
      return text(file, copy, start, folder.resolve("rows"));
    }
    Records records =
        found == Kind.JSONL
            ? new JsonRecords(file, copy, start.get(0).strip().startsWith("["))
            : new DelimitedRecords(file, copy, delimiters(found), headerLine);
    return new TypedTable(file, records, declared, sort).read(folder.resolve("rows"));
  }

  private String delimiters(Kind found) {
    if (delimiter != null) {
      return delimiter.replace("\\t", "\t");
    }
    return found == Kind.TSV ? (kind == null ? "\t,;|" : "\t") : DELIMITERS;
  }

  private Kind guess(Path file, String firstLine) {
    String name = ("" + file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> Kind.CSV;
      case "tsv", "tab" -> Kind.TSV;
      case "jsonl", "ndjson", "json" -> Kind.JSONL;
      default -> {
        if (firstLine.matches("(?s)\\{\\s*\".*\\}")) {
          yield Kind.JSONL;
        }
        yield isForTable() ? Kind.CSV : Kind.TEXT;
      }
    };
  }

  private Rows text(Path file, Path copy, List<String> start, Path target) throws IOException {
    if (isForTable()) {
      throw new UserException(
          "--type, --sort, --delimiter and --header-line apply only to a table");
    }
    long docs = 0;
    boolean words = false;
    try (BufferedReader lines = Files.newBufferedReader(copy);
        Writer out = Files.newBufferedWriter(target)) {
      for (String line; (line = lines.readLine()) != null; ) {
        for (String text : Records.values(line)) {
          out.append(Rows.line(List.of(text))).append('\n');
          words = words || text.codePoints().anyMatch(Character::isLetterOrDigit);
          docs++;
        }
      }
    }
    if (!words) {
      throw new UserException(file + " has no words to index");
    }
    TypedTable.say("Read %,d docs from %s as plain text, one a line.", docs, file.getFileName());
    if (kind == null && DELIMITERS.chars().anyMatch(c -> splitsAlike(start, c))) {
      TypedTable.say("Its lines look like rows. To read it as a table, add --format csv.");
    }
    return new Rows(Schema.TEXT, target);
  }

  /** Whether most lines have as many delimiters as the first, which has some. */
  private static boolean splitsAlike(List<String> lines, int delimiter) {
    List<Long> counts =
        lines.stream().map(line -> line.chars().filter(c -> c == delimiter).count()).toList();
    return counts.get(0) > 0 && 2 * Collections.frequency(counts, counts.get(0)) > lines.size() + 1;
  }

  private Map<String, Declared> declared() {
    Map<String, Declared> declared = new LinkedHashMap<>();
    types.forEach(
        (column, text) -> {
          Declared type = Declared.parse(text);
          if (type == null) {
            throw new UserException("--type: " + text + " is no type; --help lists them");
          }
          declared.put(column, type);
        });
    return declared;
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new UserException("unknown encoding " + encoding, e);
    }
  }
}
