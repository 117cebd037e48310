package dev.succinct.benchmarks;

import dev.succinct.benchmarks.compare.CompareSuite;
import dev.succinct.benchmarks.corpus.FetchCommand;
import dev.succinct.benchmarks.dynamic.DynamicSuite;
import dev.succinct.benchmarks.fields.FieldSuite;
import dev.succinct.benchmarks.harness.Launcher;
import dev.succinct.benchmarks.indexing.GrowthSuite;
import dev.succinct.benchmarks.indexing.IndexingSuite;
import dev.succinct.benchmarks.indexing.SizeSuite;
import dev.succinct.benchmarks.queries.CountSuite;
import dev.succinct.benchmarks.queries.QuerySuite;
import dev.succinct.benchmarks.ranks.RankSuite;
import dev.succinct.benchmarks.report.ReportCommand;
import dev.succinct.benchmarks.search.SearchSuite;
import dev.succinct.benchmarks.shapes.ShapeSuite;
import dev.succinct.benchmarks.update.UpdateSuite;
import picocli.CommandLine.Command;

/** The entry point behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    customSynopsis = "benchmarks/run [--lucene 9|10] COMMAND [OPTIONS]",
    description = "Measures Succinct Postings against stock Lucene and other peers.",
    footer = "  solr      Solr with and without the plugin (a module of its own).",
    subcommands = {
      CompareSuite.class,
      SizeSuite.class,
      QuerySuite.class,
      CountSuite.class,
      FieldSuite.class,
      RankSuite.class,
      SearchSuite.class,
      ShapeSuite.class,
      DynamicSuite.class,
      IndexingSuite.class,
      GrowthSuite.class,
      UpdateSuite.class,
      ReportCommand.class,
      FetchCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Launcher.execute(new Main(), args));
  }
}
