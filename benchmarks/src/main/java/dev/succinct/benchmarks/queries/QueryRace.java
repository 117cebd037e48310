package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.OpenIndex;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.lucene.search.Query;

/** Runs the same queries on several indexes of one data set. */
public final class QueryRace {
  private final Workload workload;
  private final List<Task> tasks;
  private final Map<Format, Path> indexes;

  /**
   * Picks the queries, and checks that every index gives stock's answer to each of them.
   *
   * @param filter selects the tasks in whose names it is found
   */
  public QueryRace(Dataset dataset, Map<Format, Path> indexes, Pattern filter) throws IOException {
    this.indexes = indexes;
    workload = Workload.of(dataset);
    try (OpenIndex stock = OpenIndex.of(Objects.requireNonNull(indexes.get(Format.STOCK)))) {
      boolean positions = stock.segment().getFieldInfos().hasProx();
      List<Task> possible =
          Task.ALL.stream().filter(task -> positions || task.kind() != Task.Kind.PHRASE).toList();
      tasks = possible.stream().filter(task -> filter.matcher(task.name()).find()).toList();
      if (tasks.isEmpty()) {
        throw new UserException(
            "no task matches "
                + filter
                + "; there are "
                + possible.stream().map(Task::name).toList());
      }
      for (Map.Entry<Format, Path> entry : indexes.entrySet()) {
        if (entry.getKey() != Format.STOCK) {
          check(stock, entry.getKey(), entry.getValue());
        }
      }
    }
  }

  private void check(OpenIndex stock, Format format, Path index) throws IOException {
    try (OpenIndex other = OpenIndex.of(index)) {
      for (Task task : tasks) {
        for (Query query : task.queries(workload)) {
          if (task.run(stock.searcher(), query) != task.run(other.searcher(), query)) {
            throw new IllegalStateException(
                format + " and stock disagree on " + task.name() + ": " + query);
          }
        }
      }
    }
    Suite.progress("%s agrees with stock on %d queries", format, tasks.size() * Workload.QUERIES);
  }

  /**
   * Times the tasks in turn in one JVM for each subject, which warms up for {@code millis}. The
   * subjects then run again in the opposite order, which cancels a steady drift of the machine.
   */
  public void time(Jmh jmh, int millis, String suite, Results results) throws IOException {
    Path file = Cache.scratch().resolve("workload.json");
    workload.write(file);
    String names = String.join("/", tasks.stream().map(Task::name).toList());
    List<Format> order = new ArrayList<>(indexes.keySet());
    Map<Format, List<double[][]>> runs = new LinkedHashMap<>();
    for (int pass = 1; pass <= 2; pass++) {
      for (Format format : order) {
        Suite.progress("Timing %d tasks on %s, pass %d of 2 ...", tasks.size(), format, pass);
        Map<String, String> params =
            Map.of("index", "" + indexes.get(format), "workload", "" + file, "taskNames", names);
        runs.computeIfAbsent(format, key -> new ArrayList<>())
            .add(
                jmh.rotate(
                    QueryBench.class,
                    "search",
                    params,
                    tasks.size(),
                    millis,
                    "-Xms1g",
                    "-XX:+AlwaysPreTouch"));
      }
      Collections.reverse(order);
    }
    for (int i = 0; i < tasks.size(); i++) {
      int task = i;
      runs.forEach(
          (format, passes) -> {
            double[] times =
                passes.stream().flatMapToDouble(pass -> Arrays.stream(pass[task])).toArray();
            results.add(
                suite,
                tasks.get(task).name(),
                format.toString(),
                Format.STOCK.toString(),
                Score.mean("us/op", times));
          });
    }
  }
}
