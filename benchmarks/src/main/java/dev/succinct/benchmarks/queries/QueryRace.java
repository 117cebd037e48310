package dev.succinct.benchmarks.queries;

import static java.util.Objects.requireNonNull;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.workload.Task;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs the same tasks on indexes in several formats. */
public final class QueryRace {
  private final Pattern filter;
  private final boolean nio;
  private final Map<Format, List<Heat>> heats = new EnumMap<>(Format.class);
  private final List<String> labels = new ArrayList<>();
  private final Set<String> offered = new LinkedHashSet<>();

  /** A race of the tasks in whose keys {@code filter} is found. */
  public QueryRace(Pattern filter, boolean nio) {
    this.filter = filter;
    this.nio = nio;
  }

  /**
   * Adds tasks, once every index has given stock's answer to each of their searches.
   *
   * @param prefix goes before the names of their rows
   */
  public QueryRace add(String prefix, Workload workload, Map<Format, Path> indexes)
      throws IOException {
    List<String> keys = new ArrayList<>();
    for (Task task : workload.tasks()) {
      offered.add(task.key());
      if (filter.matcher(task.key()).find()) {
        keys.add(task.key());
        labels.add(prefix + task.label());
      }
    }
    List<List<Long>> expected =
        Heat.of(requireNonNull(indexes.get(Format.STOCK)), Format.STOCK, nio, workload, keys)
            .answers();
    for (Map.Entry<Format, Path> index : indexes.entrySet()) {
      Format format = index.getKey();
      Heat heat = Heat.of(index.getValue(), format, nio, workload, keys);
      if (format != Format.STOCK && !keys.isEmpty()) {
        check(expected, heat);
      }
      heats.computeIfAbsent(format, unused -> new ArrayList<>()).add(heat);
    }
    return this;
  }

  private static void check(List<List<Long>> expected, Heat heat) throws IOException {
    List<List<Long>> actual = heat.answers();
    for (int task = 0; task < expected.size(); task++) {
      if (!expected.get(task).equals(actual.get(task))) {
        throw new IllegalStateException(
            heat.format() + " and stock disagree on " + heat.keys().get(task));
      }
    }
    Suite.progress(
        "%s agrees with stock on %d queries", heat.format(), expected.size() * Task.SEARCHES);
  }

  /** Whether there is no task to time. */
  public boolean isEmpty() {
    return labels.isEmpty();
  }

  /** Times the tasks in rotation, in JVMs that each warm up for {@code millis}. */
  public void time(Jmh jmh, int jvms, int millis, String suite, Results results)
      throws IOException {
    if (isEmpty()) {
      throw new UserException("no task matches " + filter + "; there are " + offered);
    }
    Path folder = Cache.scratch();
    for (Map.Entry<Format, List<Heat>> subject : heats.entrySet()) {
      Heat.write(subject.getValue(), folder.resolve(subject.getKey().name()));
    }
    Suite.progress("Timing %d tasks on %s ...", labels.size(), heats.keySet());
    List<Map<Format, Score>> scores =
        jmh.rotate(
            heats.keySet(),
            format ->
                new Contender(
                    QueryBench.class,
                    "search",
                    Map.of("heats", folder.resolve(format.name()).toString())),
            labels.size(),
            jvms,
            millis);
    for (int i = 0; i < labels.size(); i++) {
      results.addAll(suite, labels.get(i), Format.STOCK, scores.get(i));
    }
  }
}
