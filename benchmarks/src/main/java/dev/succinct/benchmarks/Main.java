package dev.succinct.benchmarks;

import dev.succinct.benchmarks.corpus.FetchCommand;
import dev.succinct.benchmarks.harness.Launcher;
import picocli.CommandLine.Command;

/** The entry point behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    customSynopsis = "benchmarks/run [--lucene 9|10] COMMAND [OPTIONS]",
    description = "Measures Succinct Postings against stock Lucene and other peers.",
    footer = "  solr         Solr with and without the plugin (a module of its own).",
    subcommands = {
      FetchCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Launcher.execute(new Main(), args));
  }
}
