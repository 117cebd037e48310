package dev.succinct.benchmarks.solr;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.solr.harness.Endpoint;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Two cores or collections for the same docs: one of stock Solr, and one with the plugin. */
record Pair(Endpoint stock, Endpoint ours) {
  private static final int WARM_UP_ROUNDS = 5;
  private static final int ROUNDS = 25;

  /** One round of a task, which returns its time in milliseconds. */
  @FunctionalInterface
  interface Round {
    double run(Endpoint solr) throws Exception;
  }

  /** Does untimed work on both at once. */
  void both(Consumer<Endpoint> work) {
    List.of(stock, ours).parallelStream().forEach(work);
  }

  /** Runs rounds in turn, so that drift hits both alike. The first few are not counted. */
  void compare(Results results, String table, String task, Round round) throws Exception {
    Suite.progress("%s: %s", table, task);
    for (int i = 0; i < WARM_UP_ROUNDS; i++) {
      round.run(stock);
      round.run(ours);
    }
    double[] theirs = new double[ROUNDS];
    double[] mine = new double[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
      if (i % 2 == 0) {
        theirs[i] = round.run(stock);
        mine[i] = round.run(ours);
      } else {
        mine[i] = round.run(ours);
        theirs[i] = round.run(stock);
      }
    }
    results.add(table, task, "stock", null, Score.inTurn("ms", theirs));
    results.add(table, task, "succinct", "stock", Score.inTurn("ms", mine));
  }

  /** A figure means nothing unless both give the same answer. */
  void checkSame(String task, Function<Endpoint, Object> answer) {
    Object expected = answer.apply(stock);
    Object actual = answer.apply(ours);
    if (!expected.equals(actual)) {
      throw new IllegalStateException(task + ": stock gives " + expected + ", and we " + actual);
    }
  }
}
