package dev.succinct.benchmarks.report;

import dev.succinct.benchmarks.harness.Result;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.Table;
import dev.succinct.benchmarks.harness.UserException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts saved results into a Markdown page. Each table there stands between two comments:
 *
 * <pre>{@code
 * <!-- ratios: size of (events), Lucene (.*) / whole index -->
 * <!-- end -->
 * }</pre>
 *
 * <p>The first names a view of {@link Markdown}, then has a regex for the names of suites, whose
 * groups label them, and perhaps one that is looked for in the names of rows.
 */
final class Manual {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(<!-- (figures|ratios|means): ([^\n]+?)(?: / ([^\n]+?))? -->\n)(.*?)(<!-- end -->)",
          Pattern.DOTALL);

  /** A figure with a larger error, relative to its value, is not published. */
  private static final double LARGEST_ERROR = 0.2;

  private Manual() {}

  /** The page with new tables. One for which there are no results stays as it is. */
  static String fill(String page, List<Table> tables) {
    return BLOCK.matcher(page).replaceAll(block -> Matcher.quoteReplacement(fill(block, tables)));
  }

  private static String fill(MatchResult block, List<Table> tables) {
    Pattern suites = regex(block.group(3));
    Pattern rows = regex(Objects.requireNonNullElse(block.group(4), ""));
    Markdown grid = new Markdown(LARGEST_ERROR);
    for (Table table : inOrder(tables)) {
      Matcher suite = suites.matcher(table.suite());
      if (suite.matches()) {
        String name =
            IntStream.rangeClosed(1, suite.groupCount())
                .mapToObj(suite::group)
                .collect(Collectors.joining(", "));
        List<Result> results =
            table.results().stream().filter(r -> rows.matcher(r.task()).find()).toList();
        switch (block.group(2)) {
          case "figures" -> results.forEach(result -> grid.addFigure(name, table, result));
          case "ratios" -> results.forEach(result -> grid.addRatio(name, table, result));
          default -> grid.addMean(table, results);
        }
        results.forEach(result -> warnOfError(table, result, block.group(2).equals("figures")));
      }
    }
    if (grid.isEmpty()) {
      Suite.progress("No results, so left as it is: %s", block.group(3));
      return block.group();
    }
    if (cells(grid.toString()) < cells(block.group(5))) {
      Suite.progress("Now smaller than it was: %s", block.group(3));
    }
    return block.group(1) + "\n" + grid + "\n" + block.group(6);
  }

  /** By name, with the releases of Lucene in the order of their numbers. */
  private static List<Table> inOrder(List<Table> tables) {
    return tables.stream()
        .sorted(
            Comparator.comparing(
                table ->
                    table
                        .suite()
                        .replaceFirst(", Lucene (?=\\d\\.)", " 0")
                        .replace(", Lucene ", " ")))
        .toList();
  }

  private static void warnOfError(Table table, Result result, boolean figureIsShown) {
    Score ratio = result.ratio(table.results());
    if ((figureIsShown && result.error() > LARGEST_ERROR * result.value())
        || (ratio != null && ratio.error() > LARGEST_ERROR * ratio.value())) {
      Suite.progress("Error over 20%%: %s: %s, %s", table.suite(), result.task(), result.subject());
    }
  }

  private static long cells(String table) {
    return table.chars().filter(c -> c == '|').count();
  }

  private static Pattern regex(String text) {
    try {
      return Pattern.compile(text);
    } catch (IllegalArgumentException e) {
      throw new UserException("a table's comment has a bad regex: " + text, e);
    }
  }
}
