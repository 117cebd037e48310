package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.OpenIndex;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.nio.file.Path;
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

  /** Times the tasks in rotation, in JVMs that each warm up for {@code millis}. */
  public void time(Jmh jmh, int jvms, int millis, String suite, Results results)
      throws IOException {
    Path file = Cache.scratch().resolve("workload.json");
    workload.write(file);
    String names = String.join("/", tasks.stream().map(Task::name).toList());
    Suite.progress("Timing %d tasks on %s ...", tasks.size(), indexes.keySet());
    List<Map<Format, Score>> scores =
        jmh.rotate(
            indexes.keySet(),
            format ->
                new Contender(
                    QueryBench.class,
                    "search",
                    Map.of(
                        "index",
                        "" + indexes.get(format),
                        "workload",
                        "" + file,
                        "taskNames",
                        names)),
            tasks.size(),
            jvms,
            millis);
    for (int i = 0; i < tasks.size(); i++) {
      results.addAll(suite, tasks.get(i).name(), Format.STOCK, scores.get(i));
    }
  }
}
