package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.fields.FieldSuite;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.Agreement;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Indexes;
import dev.succinct.benchmarks.index.Sizes;
import dev.succinct.benchmarks.queries.QueryRace;
import dev.succinct.benchmarks.ranks.RankRace;
import dev.succinct.benchmarks.ranks.Structure;
import dev.succinct.benchmarks.workload.TextTasks;
import dev.succinct.benchmarks.workload.Words;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How time and memory grow with the index. */
@Command(
    name = "growth",
    description = "Time and memory at ten times the size, and merges in 256 MB.")
public final class GrowthSuite extends Suite {
  private static final Pattern TEXT_TASKS = Pattern.compile("^(count-)?and.frequent.medium");
  private static final Pattern FIELD_TASKS = Pattern.compile("^id|facet.many|sort-all.number");
  private static final String STOCK = Format.STOCK.toString();

  private enum Step {
    MERGE,
    GROWTH
  }

  @Mixin private Jmh jmh = new Jmh();

  @Option(
      names = "--corpus",
      split = ",",
      paramLabel = "NAME",
      description = "The corpora to repeat ten times. Default: ${DEFAULT-VALUE}.")
  private List<Corpus> grown = List.of(Corpus.GCIDE, Corpus.CATALOG, Corpus.EVENTS);

  @Option(
      names = "--merge",
      paramLabel = "NAME",
      description = "Another corpus to merge in 256 MB. Default: ${DEFAULT-VALUE}.")
  private Corpus merged = Corpus.LINUX;

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "NAME",
      description = "merge (of --merge), growth (of --corpus) or, by default, both.")
  private List<Step> steps = List.of(Step.values());

  @Option(names = "--size-only", description = "Merge, but time no queries.")
  private boolean sizeOnly;

  @Override
  protected void run(Results results) throws IOException, InterruptedException {
    if (steps.contains(Step.MERGE)) {
      merge(merged, 1, "merge of " + merged + " in 256 MB", results);
    }
    for (Corpus corpus : steps.contains(Step.GROWTH) ? grown : List.<Corpus>of()) {
      for (int copies : new int[] {1, IndexKind.COPIES}) {
        String suite = "growth of " + corpus + (copies == 1 ? ", as it is" : ", ten times");
        Map<Format, Path> indexes = merge(corpus, copies, suite, results);
        if (!sizeOnly) {
          time(corpus, copies, indexes, suite, results);
        }
      }
    }
  }

  private void time(
      Corpus corpus, int copies, Map<Format, Path> indexes, String suite, Results results)
      throws IOException {
    if (Corpus.TABLES.contains(corpus)) {
      Workload tasks = FieldSuite.workload(corpus, indexes);
      new QueryRace(FIELD_TASKS, false).add("", tasks, indexes).time(jmh, 1, 6000, suite, results);
      return;
    }
    new QueryRace(TEXT_TASKS, false)
        .add("", new TextTasks(Words.of(corpus, 0), 10, true), indexes)
        .time(jmh, 1, 6000, suite, results);
    Path docs = Cache.scratch();
    Indexes.rewrite(corpus.index(Format.STOCK, IndexKind.DOCS), copies, Format.STOCK, docs);
    new RankRace(docs, Words.Band.FREQUENT, List.of(Structure.STOCK, Structure.FAST))
        .time(jmh, 1600, suite, Structure.STOCK, results);
  }

  private Map<Format, Path> merge(Corpus corpus, int copies, String suite, Results results)
      throws IOException, InterruptedException {
    boolean table = Corpus.TABLES.contains(corpus);
    IndexKind ofTable = copies == 1 ? IndexKind.WHOLE : IndexKind.TENFOLD;
    Map<Format, Path> indexes = new EnumMap<>(Format.class);
    Path stock = Cache.scratch();
    for (Format format : List.of(Format.STOCK, Format.FAST)) {
      Path source = corpus.index(format, table ? ofTable : IndexKind.POSITIONS);
      Path target = format == Format.STOCK ? stock : Cache.scratch();
      progress("Merging %s x%d with %s in a heap of 256 MB ...", corpus, copies, format);
      CappedMerge merge =
          CappedMerge.run(
              jmh.jvmFlags(CappedMerge.HEAP), source, table ? 1 : copies, format, target);
      if (format != Format.STOCK) {
        Agreement.check(stock, target);
      }
      indexes.put(format, target);
      Sizes sizes = Sizes.of(target);
      BiConsumer<String, Score> row =
          (task, score) -> results.add(suite, task, format.toString(), STOCK, score);
      row.accept(
          table ? "whole index" : "postings and terms",
          Score.bytes(table ? sizes.total() : sizes.listsAndTerms()));
      row.accept("merge, run once", Score.exact(merge.seconds(), "s"));
      row.accept("peak heap of the merge", Score.exact(merge.peakBytes() / 1e6, "MB"));
      row.accept("heap of an open reader", Score.exact(merge.openBytes() / 1e3, "kB"));
    }
    return indexes;
  }
}
