package dev.succinct.benchmarks.input;

import dev.succinct.benchmarks.harness.Table;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.input.Profile.Reading;
import dev.succinct.benchmarks.table.Column;
import dev.succinct.benchmarks.table.Rows;
import dev.succinct.benchmarks.table.Schema;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each column of some records a type, in one pass, and writes them as rows in another. */
final class TypedTable {
  private final Path name;
  private final Records records;
  private final Map<String, Declared> declared;
  private final Map<String, String> columnOfHeading = new LinkedHashMap<>();
  private final Map<String, Profile> profiles = new LinkedHashMap<>();
  private @Nullable String sort;
  private long docs;

  TypedTable(Path name, Records records, Map<String, Declared> declared, @Nullable String sort) {
    this.name = name;
    this.records = records;
    this.declared = declared;
    this.sort = sort;
  }

  /** Writes the rows, and prints what was understood. */
  Rows read(Path target) throws IOException {
    records.forEach(
        (line, cells) -> {
          docs++;
          cells.forEach((heading, values) -> profile(heading).add(line, values));
        });
    if (docs == 0) {
      throw new UserException(name + " has no rows, as " + records.describe());
    }
    declared.keySet().forEach(column -> requireColumn("--type", column));
    Map<String, Reading> readings = decide();
    Schema schema =
        new Schema(readings.values().stream().map(Reading::column).toList(), sortColumn(readings));
    try (Writer out = Files.newBufferedWriter(target)) {
      records.forEach(
          (line, cells) -> {
            List<Object> row = new ArrayList<>();
            readings.forEach(
                (heading, how) -> row.add(how.cell(cells.getOrDefault(heading, List.of()))));
            out.append(Rows.line(row)).append('\n');
          });
    }
    print(readings, schema);
    return new Rows(schema, target);
  }

  /** A heading may give its type, as in {@code price:long}; {@code --type} overrides that. */
  private Profile profile(String heading) {
    Profile profile = profiles.get(heading);
    if (profile == null) {
      int colon = heading.lastIndexOf(':');
      Declared own =
          colon > 0 && records instanceof DelimitedRecords
              ? Declared.parse(heading.substring(colon + 1))
              : null;
      String column = own == null ? heading : heading.substring(0, colon);
      if (own != null && heading.endsWith(":sort") && sort == null) {
        sort = column;
      }
      if (columnOfHeading.containsValue(column)) {
        throw new UserException(name + " has two columns named " + column);
      }
      if (profiles.size() == Records.MAX_COLUMNS) {
        throw new UserException(name + " has more than " + Records.MAX_COLUMNS + " columns");
      }
      columnOfHeading.put(heading, column);
      profile = new Profile(column, declared.getOrDefault(column, own));
      profiles.put(heading, profile);
    }
    return profile;
  }

  private Map<String, Reading> decide() {
    Map<String, Reading> readings = new LinkedHashMap<>();
    boolean point =
        records.usesDecimalPoint()
            && profiles.values().stream().noneMatch(Profile::needsDecimalComma);
    boolean hasId = profiles.values().stream().anyMatch(Profile::isDeclaredId);
    Profile id =
        profiles.values().stream()
            .filter(profile -> !hasId && profile.mayBeId(docs))
            .max(Comparator.comparing(Profile::isNamedLikeId))
            .orElse(null);
    profiles.forEach(
        (heading, profile) -> {
          if (!profile.isSkipped()) {
            readings.put(heading, profile.decide(profile == id, point));
          }
        });
    if (readings.isEmpty()) {
      throw new UserException(name + " has no values to index");
    }
    return readings;
  }

  private @Nullable Column sortColumn(Map<String, Reading> readings) {
    String wanted = sort;
    if (wanted == null) {
      return null;
    }
    requireColumn("--sort", wanted);
    return readings.values().stream()
        .map(Reading::column)
        .filter(column -> column.name().equals(wanted) && column.sort() != null)
        .findFirst()
        .orElseThrow(
            () ->
                new UserException(
                    "cannot sort by " + wanted + ": it is no number, date, id or single keyword"));
  }

  private void requireColumn(String option, String column) {
    if (!columnOfHeading.containsValue(column)) {
      throw new UserException(
          "%s: %s has no column %s, but %s"
              .formatted(option, name, column, columnOfHeading.values()));
    }
  }

  private void print(Map<String, Reading> readings, Schema schema) {
    say("Read %,d docs from %s as %s.", docs, name.getFileName(), records.describe());
    int width = columnOfHeading.values().stream().mapToInt(String::length).max().orElse(0);
    columnOfHeading.forEach(
        (heading, column) -> {
          Reading how = readings.get(heading);
          String padded = column + " ".repeat(width - column.length());
          if (how == null) {
            say("  %s  left out%s", padded, declared.containsKey(column) ? "" : ": no values");
          } else {
            String sorted = how.column().equals(schema.sort()) ? ", the index sort" : "";
            String note = how.note().isEmpty() ? "" : " (" + how.note() + ")";
            say("  %s  %-8s  in %,d docs%s%s", padded, how.type(), how.cells(), sorted, note);
          }
        });
    say("Change a type with --type NAME=TYPE, and sort the index with --sort NAME.");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void say(String format, Object... args) {
    System.out.println(Table.printable(String.format(Locale.ROOT, format, args)));
  }
}
