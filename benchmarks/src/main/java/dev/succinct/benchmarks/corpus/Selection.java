package dev.succinct.benchmarks.corpus;

import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexOptions;
import picocli.CommandLine.Option;

/** The options that choose which indexes a timed suite runs on. */
public final class Selection {
  @Option(
      names = "--corpus",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: gcide,linux.")
  private List<Corpus> corpora = List.of(Corpus.GCIDE, Corpus.LINUX);

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Stock always runs. Default: FAST.")
  private List<Format> formats = List.of(Format.FAST);

  @Option(names = "--docs-only", description = "Index no frequencies or positions.")
  private boolean docsOnly;

  /** The corpora. */
  public List<Corpus> corpora() {
    return corpora;
  }

  /** The formats, stock first. */
  public List<Format> formats() {
    return Stream.concat(Stream.of(Format.STOCK), formats.stream()).distinct().toList();
  }

  /** What the field indexes. */
  public IndexOptions options() {
    return docsOnly ? IndexOptions.DOCS : IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
  }

  /** The name of a suite's table for one corpus. */
  public String title(String suite, Corpus corpus) {
    return suite + " " + corpus + (docsOnly ? " DOCS" : "");
  }
}
