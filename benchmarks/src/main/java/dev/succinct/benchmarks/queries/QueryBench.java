package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.corpus.OpenIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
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

/** Tasks on one index, the next at each iteration. An invocation runs all of a task's queries. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class QueryBench {
  @Param("")
  String index;

  @Param("")
  String workload;

  @Param("")
  String taskNames;

  private OpenIndex open;
  private IndexSearcher searcher;
  private Workload terms;
  private int iteration;
  private Task task;
  private List<Query> queries;

  @Setup
  public void open() throws IOException {
    open = OpenIndex.of(Path.of(index));
    searcher = open.searcher();
    terms = Workload.read(Path.of(workload));
  }

  @Setup(Level.Iteration)
  public void nextTask() {
    String[] names = taskNames.split("/", -1);
    task = Task.named(names[iteration++ % names.length]);
    queries = task.queries(terms);
  }

  @Benchmark
  @OperationsPerInvocation(Workload.QUERIES)
  public long search() throws IOException {
    long hash = 0;
    for (Query query : queries) {
      hash += task.run(searcher, query);
    }
    return hash;
  }

  @TearDown
  public void close() throws IOException {
    open.close();
  }
}
