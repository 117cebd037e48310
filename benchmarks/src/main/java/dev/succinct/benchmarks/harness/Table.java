package dev.succinct.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The results of one suite, side by side: a row for each task and a column for each subject, with
 * the ratio to its peer beside each figure.
 */
public record Table(String suite, List<Result> results) {
  /** One table for each suite, in order of appearance. */
  public static List<Table> of(List<Result> results) {
    return results.stream()
        .collect(Collectors.groupingBy(Result::suite, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new Table(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The subjects, in order of appearance. */
  public List<String> subjects() {
    return results.stream().map(Result::subject).distinct().toList();
  }

  /** A row for each task and unit, with null where a subject has no figure. */
  public Map<List<String>, List<@Nullable Result>> rows() {
    List<String> subjects = subjects();
    Map<List<String>, List<@Nullable Result>> rows = new LinkedHashMap<>();
    for (Result result : results) {
      rows.computeIfAbsent(
              List.of(result.task(), result.unit()),
              key -> new ArrayList<>(Collections.nCopies(subjects.size(), null)))
          .set(subjects.indexOf(result.subject()), result);
    }
    return rows;
  }

  /** A figure with its error. */
  public static String figure(Result result) {
    return value(result) + percent(result.error(), result.value());
  }

  /** A figure without its error. */
  public static String value(Result result) {
    boolean whole = result.value() >= 1000 || result.value() == Math.rint(result.value());
    return whole
        ? String.format(Locale.ROOT, "%,.0f", result.value())
        : BigDecimal.valueOf(result.value()).round(new MathContext(3)).toPlainString();
  }

  /** A result's ratio to its peer, or nothing if it has none. */
  public String ratio(Result result) {
    Score ratio = result.ratio(results);
    if (ratio == null) {
      return "";
    }
    return result.isSpeed()
        ? times(ratio.value()) + percent(ratio.error(), ratio.value())
        : String.format(Locale.ROOT, "%.3f", ratio.value());
  }

  private static String percent(double error, double value) {
    return error > 0 && value > 0
        ? String.format(Locale.ROOT, " +-%.0f%%", 100 * error / value)
        : "";
  }

  private static String times(double ratio) {
    return ratio < 0.1
        ? BigDecimal.valueOf(ratio).round(new MathContext(2)).toPlainString() + "x"
        : String.format(Locale.ROOT, ratio < 100 ? "%.2fx" : "%,.0fx", ratio);
  }

  /** Says what each subject is compared with, and sums up its speeds if they share a unit. */
  public List<String> notes() {
    Map<String, List<Result>> pairs = new LinkedHashMap<>();
    for (Result result : results) {
      if (result.ratio(results) != null) {
        pairs
            .computeIfAbsent(result.subject() + " against " + result.peer(), k -> new ArrayList<>())
            .add(result);
      }
    }
    List<String> notes = new ArrayList<>();
    pairs.forEach(
        (pair, compared) -> {
          String summary = summary(compared, this::ratio);
          notes.add(summary.isEmpty() ? pair : pair + ": " + summary);
        });
    return notes;
  }

  /**
   * The geometric mean and the lowest of some results' speeds, or nothing if units differ.
   *
   * @param show words the ratio of the lowest
   */
  public String summary(List<Result> compared, Function<Result, String> show) {
    List<Result> speeds =
        compared.stream().filter(r -> r.isSpeed() && r.ratio(results) != null).toList();
    if (speeds.size() < 2 || speeds.stream().map(Result::unit).distinct().count() > 1) {
      return "";
    }
    ToDoubleFunction<Result> log = r -> Math.log(Objects.requireNonNull(r.ratio(results)).value());
    double logSum = speeds.stream().mapToDouble(log).sum();
    Result worst = Collections.min(speeds, Comparator.comparingDouble(log));
    return "geometric mean %s, lowest %s (%s)"
        .formatted(times(Math.exp(logSum / speeds.size())), show.apply(worst), worst.task());
  }

  /** The table for a terminal. */
  public String text() {
    List<List<String>> lines = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("", ""));
    subjects().forEach(subject -> header.addAll(List.of(printable(subject), "")));
    lines.add(header);
    rows()
        .forEach(
            (key, row) -> {
              List<String> line = new ArrayList<>(key.stream().map(Table::printable).toList());
              for (Result result : row) {
                line.add(result == null ? "" : figure(result));
                line.add(result == null ? "" : ratio(result));
              }
              lines.add(line);
            });
    int[] widths = new int[header.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
    }
    StringBuilder text = new StringBuilder(printable(suite)).append('\n');
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        row.append(widths[i] == 0 ? "" : "  ");
        row.append(i < 2 ? line.get(i) + padding : padding + line.get(i));
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    notes().forEach(note -> text.append("  * ").append(printable(note)).append('\n'));
    return text.toString();
  }

  /** Replaces control characters, so that a user's name for something stays on its line. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", "?");
  }
}
