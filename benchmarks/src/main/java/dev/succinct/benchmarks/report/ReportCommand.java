package dev.succinct.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.benchmarks.harness.ResultFiles;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.Table;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows saved results. */
@Command(name = "report", description = "Print the saved results and write them as an HTML page.")
public final class ReportCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder that holds the results. Default: benchmarks/results.")
  private Path folder = Suite.defaultFolder();

  @Option(names = "--svg", paramLabel = "FILE", description = "Write only one chart, as SVG.")
  private @Nullable Path svg;

  @Option(
      names = "--chart",
      paramLabel = "REGEX",
      description =
          "For --svg, the first chart in whose title it is found. Default: ${DEFAULT-VALUE}")
  private Pattern title = Pattern.compile("^rank and select.*frequent.*Lucene 9.*time, rank");

  @Option(names = "--markdown", description = "Print the tables as Markdown.")
  private boolean markdown;

  @Option(
      names = "--into",
      paramLabel = "FILE",
      description = "Only renew the marked tables of a page, such as docs/benchmarks.md.")
  private @Nullable Path page;

  @Override
  public Integer call() throws IOException {
    System.setProperty("java.awt.headless", "true");
    List<Table> tables = Table.of(ResultFiles.readAll(folder));
    if (tables.isEmpty()) {
      throw new UserException("no results in " + folder + "; run a benchmark first");
    }
    if (page != null) {
      Files.writeString(page, Manual.fill(Files.readString(page), tables));
      Suite.progress("Wrote %s", page);
      return 0;
    }
    Path target = svg == null ? folder.resolve("report.html") : svg;
    if (svg == null) {
      for (Table table : tables) {
        if (markdown) {
          // A Markdown file is UTF-8, whatever the terminal's encoding.
          System.out.writeBytes((Markdown.of(table) + "\n").getBytes(UTF_8));
        } else {
          System.out.println(table.text());
        }
      }
    }
    try {
      Files.writeString(target, svg == null ? HtmlReport.render(tables) : chart(tables).svg());
    } catch (UnsatisfiedLinkError | InternalError e) {
      throw new UserException(
          "Java cannot lay out text here; install fontconfig and a font: " + e, e);
    }
    Suite.progress("Wrote %s", target);
    return 0;
  }

  private Chart chart(List<Table> tables) {
    List<Chart> charts = tables.stream().flatMap(table -> Charts.of(table).stream()).toList();
    return charts.stream()
        .filter(chart -> title.matcher(chart.title()).find())
        .findFirst()
        .orElseThrow(
            () ->
                new UserException(
                    "no chart matches "
                        + title
                        + "; there are "
                        + charts.stream().map(Chart::title).toList()));
  }
}
