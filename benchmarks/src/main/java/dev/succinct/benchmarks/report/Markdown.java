package dev.succinct.benchmarks.report;

import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Renders results as Markdown tables, in the three views that the manual uses. */
final class Markdown {
  private static final String OURS = "FAST";
  private static final String NOISY = "noisy";
  private static final String LINE = ", Lucene ";

  /** The cells of each row, by column, both in order of appearance. */
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  private final Set<String> columns = new LinkedHashSet<>();

  private final double largestError;

  /** Leaves out each figure whose error, relative to its value, is over {@code largestError}. */
  Markdown(double largestError) {
    this.largestError = largestError;
  }

  /** A whole table, with its notes, commands and hardware. */
  static String of(Table table) {
    Markdown grid = new Markdown(Double.POSITIVE_INFINITY);
    table.results().forEach(result -> grid.addFigure("", table, result));
    StringBuilder text = new StringBuilder("### " + escape(table.suite()) + "\n\n" + grid + "\n");
    Stream<String> sources =
        table.results().stream().map(r -> r.command() + ", on " + r.hardware()).distinct();
    Stream.concat(table.notes().stream(), sources)
        .forEach(note -> text.append("- ").append(escape(note)).append('\n'));
    return text.toString();
  }

  /** Adds a figure and its ratio, in a column for its subject. */
  void addFigure(String name, Table table, Result result) {
    String figure = isSure(result.value(), result.error()) ? Table.figure(result) : "";
    String cell = (figure + " " + ratio(table, result, "**")).strip();
    put(
        (name.isEmpty() ? "" : name + ": ") + row(result),
        result.subject(),
        cell.isEmpty() ? NOISY : cell);
  }

  /**
   * Adds the ratio of a result of {@code FAST}, and its peer's figure, in the column {@code name}.
   */
  void addRatio(String name, Table table, Result result) {
    for (Result peer : table.results()) {
      if (result.subject().equals(OURS) && peer.matches(result, result.peer())) {
        String figure = isSure(peer.value(), peer.error()) ? " (" + Table.value(peer) + ")" : "";
        put(row(result), name, ratio(table, result, "**") + figure);
      }
    }
  }

  /** Adds a row that sums up the speeds of {@code FAST}, in a column for the Lucene release. */
  void addMean(Table table, List<Result> results) {
    String summary =
        table.summary(
            results.stream().filter(r -> r.subject().equals(OURS)).toList(),
            r -> ratio(table, r, ""));
    int line = table.suite().lastIndexOf(LINE);
    if (!summary.isEmpty() && line >= 0) {
      put(
          table.suite().substring(0, line),
          table.suite().substring(line + 2),
          escape(summary).replaceFirst("geometric mean ([^ ]+),", "**$1**,"));
    }
  }

  /** A ratio between two marks. Of one that is left out, its direction remains if that is sure. */
  private String ratio(Table table, Result result, String mark) {
    Score ratio = result.ratio(table.results());
    if (ratio == null) {
      return "";
    }
    if (isSure(ratio.value(), ratio.error())) {
      return mark + table.ratio(result) + mark;
    }
    // On a log scale, so that a gain and the same loss are judged alike.
    if (Math.abs(Math.log(ratio.value())) <= ratio.error() / ratio.value()) {
      return NOISY;
    }
    return ratio.value() > 1 ? "faster" : "slower";
  }

  private boolean isSure(double value, double error) {
    return error == 0 || error <= largestError * value;
  }

  private static String row(Result result) {
    return result.task()
        + " ("
        + result.unit().replace("/op", "").replaceFirst("^us$", "\u00b5s")
        + ")";
  }

  private void put(String row, String column, String cell) {
    columns.add(column);
    rows.computeIfAbsent(row, unused -> new HashMap<>()).put(column, cell.replace("+-", "\u00b1"));
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("|");
    columns.forEach(column -> text.append(" | ").append(escape(column)));
    text.append(" |\n|---|").append("--:|".repeat(columns.size())).append('\n');
    rows.forEach(
        (row, cells) -> {
          text.append("| ").append(escape(row));
          columns.forEach(column -> text.append(" | ").append(cells.getOrDefault(column, "")));
          text.append(" |\n");
        });
    return text.toString();
  }

  private static String escape(String text) {
    return Table.printable(text).replaceAll("[\\\\`*_\\[<&|~]", "\\\\$0");
  }
}
