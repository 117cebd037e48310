package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.index.Format;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose the corpora and the formats that a suite runs on. */
public final class Selection {
  @Option(
      names = "--corpus",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private List<Corpus> corpora;

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Stock always runs. Default: ${DEFAULT-VALUE}.")
  private List<Format> formats;

  /** Takes the defaults. */
  public Selection(List<Corpus> corpora, Format... formats) {
    this.corpora = corpora;
    this.formats = List.of(formats);
  }

  /** The corpora. */
  public List<Corpus> corpora() {
    return corpora;
  }

  /** The formats, stock first. */
  public List<Format> formats() {
    return Stream.concat(Stream.of(Format.STOCK), formats.stream()).distinct().toList();
  }
}
