package dev.succinct.benchmarks.report;

import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders results as one page that loads nothing and runs no script. */
final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>Succinct Postings benchmarks</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 70em; margin: 2em auto;
        padding: 0 1em; }
      h2 { margin-top: 2.5em; border-bottom: 1px solid #ccc; }
      img { display: block; max-width: 100%; margin: 1em 0; }
      table { display: block; overflow-x: auto; border-collapse: collapse; white-space: nowrap; }
      td, th { padding: .2em .6em; border-bottom: 1px solid #eee; text-align: right;
        vertical-align: top; font-variant-numeric: tabular-nums; }
      tr > :nth-child(-n + 2) { text-align: left; }
      b { display: block; }
      .loss { color: #b3261e; }
      small { color: #666; }
      </style>
      <h1>Succinct Postings benchmarks</h1>
      <p>Each bold figure is a ratio to the peer named under its table. One that ends in x is a
      speed, where more is better; any other is a size, where less is better. <span
      class="loss">Red marks a loss.</span> Errors are 95% confidence intervals, and "bound" is
      log2 C(U,n).</p>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  private HtmlReport() {}

  static String render(List<Table> tables) throws IOException {
    HtmlReport report = new HtmlReport();
    report.html.append("<ul>\n");
    for (int i = 0; i < tables.size(); i++) {
      report.html.append(
          "<li><a href=\"#s" + i + "\">" + escape(tables.get(i).suite()) + "</a></li>\n");
    }
    report.html.append("</ul>\n");
    for (int i = 0; i < tables.size(); i++) {
      report.section(i, tables.get(i));
    }
    return report.html.append("</html>\n").toString();
  }

  private void section(int number, Table table) throws IOException {
    html.append("<h2 id=\"s" + number + "\">" + escape(table.suite()) + "</h2>\n<table>\n<tr>");
    element("th", "task");
    element("th", "unit");
    table.subjects().forEach(subject -> element("th", subject));
    table
        .rows()
        .forEach(
            (key, row) -> {
              html.append("</tr>\n<tr>");
              key.forEach(text -> element("td", text));
              row.forEach(result -> cell(table, result));
            });
    html.append("</tr>\n</table>\n<ul>");
    table.notes().forEach(note -> element("li", note));
    html.append("</ul>\n");
    for (Chart chart : Charts.of(table)) {
      String svg = Base64.getEncoder().encodeToString(chart.svg().getBytes(StandardCharsets.UTF_8));
      html.append(
          "<img alt=\""
              + escape(chart.title())
              + "\" src=\"data:image/svg+xml;base64,"
              + svg
              + "\">\n");
    }
    table.results().stream()
        .map(
            result ->
                "<code>" + escape(result.command()) + "</code> on " + escape(result.hardware()))
        .distinct()
        .forEach(source -> html.append("<div><small>" + source + "</small></div>\n"));
  }

  private void cell(Table table, @Nullable Result result) {
    html.append("<td>");
    if (result != null) {
      html.append(Table.figure(result).replace("+-", "&plusmn;"));
      Score ratio = result.ratio(table.results());
      if (ratio != null) {
        boolean loss = result.isSpeed() ? ratio.value() < 1 : ratio.value() > 1;
        html.append(loss ? "<b class=\"loss\">" : "<b>")
            .append(table.ratio(result).replace("+-", "&plusmn;"))
            .append("</b>");
      }
    }
    html.append("</td>");
  }

  private void element(String tag, String text) {
    html.append("<" + tag + ">" + escape(text) + "</" + tag + ">");
  }

  private static String escape(String text) {
    return Table.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
