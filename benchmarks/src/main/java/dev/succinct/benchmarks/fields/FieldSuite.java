package dev.succinct.benchmarks.fields;

import static java.util.Objects.requireNonNull;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.Selection;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.OpenIndex;
import dev.succinct.benchmarks.queries.QueryOptions;
import dev.succinct.benchmarks.queries.QueryRace;
import dev.succinct.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The speed of the terms dictionary and of doc values against stock. */
@Command(
    name = "fields",
    description = "Id look-ups, term patterns, sorts, facets and ranges on tables, against stock.")
public final class FieldSuite extends Suite {
  @Mixin private Selection selection = new Selection(Corpus.TABLES, Format.FAST);
  @Mixin private QueryOptions options = new QueryOptions();
  @Mixin private Jmh jmh = new Jmh();

  @Override
  protected void run(Results results) throws IOException {
    QueryRace race = options.race();
    for (Corpus corpus : selection.corpora()) {
      Map<Format, Path> indexes = corpus.indexes(selection.formats(), IndexKind.WHOLE);
      race.add(corpus + ": ", workload(corpus, indexes), indexes);
    }
    race.time(jmh, 5, 21_000, "fields" + options.title(), results);
  }

  /** The tasks that a data set has fields for, with values from the stock one of its indexes. */
  public static Workload workload(Dataset dataset, Map<Format, Path> indexes) throws IOException {
    try (OpenIndex stock = OpenIndex.of(requireNonNull(indexes.get(Format.STOCK)))) {
      FieldTasks tasks = FieldTasks.of(dataset.rows().schema(), stock);
      // Its other fields are those of the events, whose rows would count twice in the mean.
      return dataset == Corpus.UUIDS ? tasks.idsOnly() : tasks;
    }
  }
}
