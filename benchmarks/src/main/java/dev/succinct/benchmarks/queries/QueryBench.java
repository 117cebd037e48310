package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.workload.Search;
import dev.succinct.benchmarks.workload.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One subject's tasks, the next at each iteration. An invocation runs all of a task's queries. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class QueryBench {
  @Param("")
  String heats;

  private final List<OpenIndex> indexes = new ArrayList<>();
  private final List<Heat.Ready> tasks = new ArrayList<>();
  private int iteration;
  private Heat.Ready task;

  @Setup
  public void open() throws IOException {
    for (Heat heat : Heat.read(Path.of(heats))) {
      OpenIndex index = heat.open();
      indexes.add(index);
      tasks.addAll(heat.tasks(index));
    }
  }

  @Setup(Level.Iteration)
  public void nextTask() {
    task = tasks.get(iteration++ % tasks.size());
  }

  @Benchmark
  @OperationsPerInvocation(Task.SEARCHES)
  public long search() throws IOException {
    long hash = 0;
    for (Search search : task.searches()) {
      hash += search.run(task.searcher());
    }
    return hash;
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.close(indexes);
  }
}
