package dev.succinct.benchmarks.ranks;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.workload.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Rank and select against every peer. */
@Command(
    name = "ranks",
    description = "Rank and select on frequent and medium terms, against every peer.")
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
      description = "The subject that ratios refer to. Default: ELIAS_FANO, which is Sux4J.")
  private Structure peer = Structure.ELIAS_FANO;

  @Option(
      names = "--terms",
      split = ",",
      paramLabel = "BAND",
      description = "The top 50 of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private List<Words.Band> bands = List.of(Words.Band.FREQUENT, Words.Band.MEDIUM);

  @Override
  protected void run(Results results) throws IOException {
    List<Structure> all = Stream.concat(subjects.stream(), Stream.of(peer)).distinct().toList();
    for (Corpus corpus : corpora) {
      for (Words.Band band : bands) {
        new RankRace(corpus.index(Format.STOCK, IndexKind.DOCS), band, all)
            .time(
                jmh, 2400, "rank and select on " + corpus + ", " + band + " terms", peer, results);
      }
    }
  }
}
