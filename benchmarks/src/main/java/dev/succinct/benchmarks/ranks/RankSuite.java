package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Rank and select against every peer. */
@Command(
    name = "ranks",
    description = "Rank and select on the 50 most frequent terms, against every peer; a minute.")
public final class RankSuite extends Suite {
  @Mixin private Jmh jmh = new Jmh();

  @Option(
      names = "--corpus",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: linux.")
  private List<Corpus> corpora = List.of(Corpus.LINUX);

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Structure> subjects = List.of(Structure.values());

  @Option(
      names = "--peer",
      paramLabel = "NAME",
      description = "The subject that ratios refer to. Default: Roaring.")
  private Structure peer = Structure.ROARING;

  @Override
  protected void run(Results results) throws IOException {
    List<Structure> all = Stream.concat(subjects.stream(), Stream.of(peer)).distinct().toList();
    for (Corpus corpus : corpora) {
      new RankRace(corpus.index(Format.STOCK, IndexOptions.DOCS), all)
          .time(jmh, 2400, "rank and select " + corpus, peer, results);
    }
  }
}
