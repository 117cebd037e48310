package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.workload.CountTasks;
import java.io.IOException;
import picocli.CommandLine.Command;

/** The speed of {@code SuccinctSearcher.count} against stock's {@code IndexSearcher.count}. */
@Command(name = "counts", description = "SuccinctSearcher.count of two terms, against stock.")
public final class CountSuite extends TextSuite {
  @Override
  protected void run(Results results) throws IOException {
    race("counts", "", (words, positions) -> new CountTasks(words), 6000, results);
  }
}
