package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Selection;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Query speed against stock. */
@Command(name = "queries", description = "Query speed against stock; four minutes a corpus.")
public final class QuerySuite extends Suite {
  @Mixin private Selection selection = new Selection();
  @Mixin private Jmh jmh = new Jmh();

  @Option(
      names = "--tasks",
      paramLabel = "REGEX",
      description = "Only the tasks in whose names it is found, as in 'phrase|scan'.")
  private Pattern tasks = Pattern.compile("");

  @Override
  protected void run(Results results) throws IOException {
    for (Corpus corpus : selection.corpora()) {
      new QueryRace(corpus, corpus.indexes(selection.formats(), selection.options()), tasks)
          .time(jmh, 5, 15_000, selection.title("queries", corpus), results);
    }
  }
}
