package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.Selection;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.Agreement;
import dev.succinct.benchmarks.index.Format;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Indexing and merging speed against stock. */
@Command(name = "indexing", description = "Indexing and merging against stock.")
public final class IndexingSuite extends Suite {
  /** The methods of {@link WriteBench}. */
  enum Task {
    INDEX,
    MERGE
  }

  @Mixin
  private Selection selection =
      new Selection(
          List.of(Corpus.GCIDE, Corpus.LINUX, Corpus.CATALOG, Corpus.EVENTS), Format.FAST);

  @Mixin private Jmh jmh = new Jmh();

  @Option(names = "--docs-only", description = "Index no frequencies or positions of a text.")
  private boolean docsOnly;

  @Option(
      names = "--docs",
      paramLabel = "N",
      description = "Take the first N documents. Default: ${DEFAULT-VALUE}.")
  private int docs = 50_000;

  @Option(
      names = "--tasks",
      split = ",",
      paramLabel = "NAME",
      description = "index, merge or, by default, both.")
  private List<Task> tasks = List.of(Task.values());

  @Override
  protected void run(Results results) throws IOException {
    if (docs < 1) {
      throw new UserException("--docs must be at least 1");
    }
    for (Corpus corpus : selection.corpora()) {
      Map<Format, WriteBench> benches = new LinkedHashMap<>();
      for (Format format : selection.formats()) {
        WriteBench bench = prepare(corpus, format);
        benches.put(format, bench);
        Agreement.check(benches.values().iterator().next().merged(), bench.merged());
      }
      for (Task task : tasks) {
        String method = task.name().toLowerCase(Locale.ROOT);
        progress("Timing %s on %s ...", method, corpus);
        boolean table = Corpus.TABLES.contains(corpus);
        String add = table ? "index with updateDocument" : "index with addDocument";
        results.addAll(
            "indexing"
                + (docsOnly ? ", docs only" : "")
                + String.format(Locale.ROOT, ", first %,d docs", docs),
            corpus + ": " + (task == Task.INDEX ? add : "merge ten segments"),
            Format.STOCK,
            jmh.race(
                benches.keySet(),
                format ->
                    new Contender(
                        WriteBench.class,
                        method,
                        Objects.requireNonNull(benches.get(format)).params()),
                12_000));
      }
    }
  }

  /** Runs both steps once, untimed, which also leaves the segments for the timed merge. */
  private WriteBench prepare(Corpus corpus, Format format) throws IOException {
    WriteBench bench = new WriteBench();
    bench.corpus = corpus.name();
    bench.docs = docs;
    bench.format = format.name();
    IndexKind ofText = docsOnly ? IndexKind.DOCS : IndexKind.POSITIONS;
    bench.kind = (Corpus.TABLES.contains(corpus) ? IndexKind.WHOLE : ofText).name();
    bench.text = corpus.rows().file().toString();
    bench.folder = Cache.scratch().toString();
    progress("Checking %s on %s ...", format, corpus);
    bench.load();
    bench.index();
    bench.merge();
    return bench;
  }
}
