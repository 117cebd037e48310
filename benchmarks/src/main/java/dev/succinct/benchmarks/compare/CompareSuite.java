package dev.succinct.benchmarks.compare;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.UserData;
import dev.succinct.benchmarks.fields.FieldSuite;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.indexing.SizeSuite;
import dev.succinct.benchmarks.input.InputOptions;
import dev.succinct.benchmarks.queries.QueryRace;
import dev.succinct.benchmarks.ranks.RankRace;
import dev.succinct.benchmarks.ranks.Structure;
import dev.succinct.benchmarks.workload.TextTasks;
import dev.succinct.benchmarks.workload.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Stock, FAST and COMPACT side by side on one text, table or index. */
@Command(
    name = "compare",
    description = "Size and speed beside stock, on Europarl or your own data; two minutes.")
public final class CompareSuite extends Suite {
  /** One task of each kind of query. */
  private static final Pattern TEXT_TASKS =
      Pattern.compile("^(term.frequent|(count-and|and|or).frequent.medium|(phrase|scan).frequent)");

  private static final Pattern FIELD_TASKS =
      Pattern.compile("^(id|sort-all|facet.(many|multiple)|range.number)");

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "CSV, TSV, JSON Lines, or text with one document a line; plain or gzipped.")
  private @Nullable Path file;

  @Mixin private InputOptions input = new InputOptions();

  @Option(
      names = "--corpus",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. Default: europarl.")
  private @Nullable Corpus corpus;

  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "What a Lucene index would save, by part and by field. It is only read.")
  private @Nullable Path index;

  @Option(names = "--size-only", description = "Check the answers, but time nothing.")
  private boolean sizeOnly;

  @Mixin private Jmh jmh = new Jmh();

  @Override
  protected void run(Results results) throws IOException {
    if (Stream.of(file, corpus, index).filter(Objects::nonNull).count() > 1) {
      throw new UserException("give only one of FILE, --corpus and --index");
    }
    if (file == null) {
      input.requireUnused();
    }
    if (index != null) {
      IndexSavings.measure(index, results);
    } else if (file != null) {
      compare(new UserData(file, input), results);
    } else {
      compare(corpus == null ? Corpus.EUROPARL : corpus, results);
    }
  }

  private void compare(Dataset dataset, Results results) throws IOException {
    String title = "compare " + dataset + ": ";
    List<Format> formats = Format.STOCK_AND_OURS;
    SizeSuite.whole(dataset, formats, title + "the whole index", results);
    if (dataset.rows().hasText() && hasWords(dataset)) {
      compareText(dataset, title, results);
    }
    if (dataset.rows().hasValues()) {
      Map<Format, Path> indexes = dataset.indexes(formats, IndexKind.WHOLE);
      QueryRace fields =
          new QueryRace(FIELD_TASKS, false).add("", FieldSuite.workload(dataset, indexes), indexes);
      if (!sizeOnly && !fields.isEmpty()) {
        fields.time(jmh, 1, 6000, title + "fields", results);
      }
    }
  }

  private static boolean hasWords(Dataset dataset) throws IOException {
    try (OpenIndex index = OpenIndex.of(dataset.index(Format.STOCK, IndexKind.DOCS))) {
      return index.terms().next() != null;
    }
  }

  private void compareText(Dataset dataset, String title, Results results) throws IOException {
    SizeSuite.postings(
        dataset, Format.STOCK_AND_OURS, title + "postings and terms of the text", results);
    RankRace ranks =
        new RankRace(
            dataset.index(Format.STOCK, IndexKind.DOCS),
            Words.Band.FREQUENT,
            List.of(Structure.STOCK, Structure.FAST, Structure.COMPACT));
    QueryRace queries =
        new QueryRace(TEXT_TASKS, false)
            .add(
                "",
                new TextTasks(Words.of(dataset, 0), 10, true),
                dataset.indexes(Format.STOCK_AND_OURS, IndexKind.POSITIONS));
    if (!sizeOnly) {
      ranks.time(jmh, 1600, title + "the 50 most frequent terms", Structure.STOCK, results);
      queries.time(jmh, 1, 9000, title + "queries", results);
    }
  }
}
