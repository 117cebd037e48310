package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.workload.TextTasks;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Query speed against stock. */
@Command(name = "queries", description = "20 query tasks on text, against stock.")
public final class QuerySuite extends TextSuite {
  private static final int TOP = 10;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "The hits that a ranked query asks for. Default: ${DEFAULT-VALUE}.")
  private int top = TOP;

  @Override
  protected void run(Results results) throws IOException {
    if (top < 1) {
      throw new UserException("--top must be at least 1");
    }
    race(
        "queries",
        top == TOP ? "" : ", top " + top,
        (words, positions) -> new TextTasks(words, top, positions),
        15_000,
        results);
  }
}
