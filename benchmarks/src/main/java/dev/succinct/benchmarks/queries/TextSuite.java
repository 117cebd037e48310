package dev.succinct.benchmarks.queries;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.Selection;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.workload.Words;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the suites that query a text share: a table for each corpus, and the choice of index. */
abstract class TextSuite extends Suite {
  @Mixin
  private Selection selection = new Selection(List.of(Corpus.GCIDE, Corpus.LINUX), Format.FAST);

  @Mixin private QueryOptions options = new QueryOptions();
  @Mixin private Jmh jmh = new Jmh();

  @Option(names = "--docs-only", description = "Index no frequencies or positions.")
  private boolean docsOnly;

  @Option(names = "--segments", description = "Eight segments, with 5%% of the docs deleted.")
  private boolean segments;

  @Option(
      names = "--frequent-below",
      paramLabel = "N",
      description = "Take as frequent the top terms of those in fewer than 1 doc in N, as in 12.")
  private int oneIn;

  /** Times a workload on each corpus, in JVMs that warm up for {@code millis}. */
  final void race(
      String name,
      String variant,
      BiFunction<Words, Boolean, Workload> workload,
      int millis,
      Results results)
      throws IOException {
    if (oneIn < 0) {
      throw new UserException("--frequent-below must be positive");
    }
    IndexKind whole = docsOnly ? IndexKind.DOCS : IndexKind.POSITIONS;
    IndexKind split = docsOnly ? IndexKind.DOCS_SEGMENTS : IndexKind.POSITIONS_SEGMENTS;
    String title =
        variant
            + (docsOnly ? ", docs only" : "")
            + (segments ? ", eight segments with deletes" : "")
            + (oneIn > 0 ? ", frequent terms below 1/" + oneIn : "")
            + options.title();
    for (Corpus corpus : selection.corpora()) {
      options
          .race()
          .add(
              "",
              workload.apply(Words.of(corpus, oneIn), !docsOnly),
              corpus.indexes(selection.formats(), segments ? split : whole))
          .time(jmh, 5, millis, name + " on " + corpus + title, results);
    }
  }
}
