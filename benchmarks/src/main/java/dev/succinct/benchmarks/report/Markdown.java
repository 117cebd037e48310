package dev.succinct.benchmarks.report;

import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Table;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders a table for the manual, with its commands and hardware. */
final class Markdown {
  private Markdown() {}

  static String of(Table table) {
    StringBuilder text = new StringBuilder("### " + escape(table.suite()) + "\n\n");
    text.append(row(Stream.of("Task", "Unit"), table.subjects().stream().map(Markdown::escape)));
    text.append("|---|---|").append("--:|".repeat(table.subjects().size())).append('\n');
    table
        .rows()
        .forEach(
            (key, results) ->
                text.append(
                    row(
                        key.stream().map(Markdown::escape),
                        results.stream().map(result -> cell(table, result)))));
    text.append('\n');
    Stream<String> sources =
        table.results().stream().map(r -> r.command() + ", on " + r.hardware()).distinct();
    Stream.concat(table.notes().stream(), sources)
        .forEach(note -> text.append("- ").append(escape(note)).append('\n'));
    return text.toString();
  }

  private static String row(Stream<String> heads, Stream<String> cells) {
    return Stream.concat(heads, cells).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String cell(Table table, @Nullable Result result) {
    if (result == null) {
      return "";
    }
    String figure = Table.figure(result).replace("+-", "&plusmn;");
    String ratio = table.ratio(result).replace("+-", "&plusmn;");
    return ratio.isEmpty() ? figure : figure + " **" + ratio + "**";
  }

  private static String escape(String text) {
    return Table.printable(text).replaceAll("[\\\\`*_\\[<&|~]", "\\\\$0");
  }
}
