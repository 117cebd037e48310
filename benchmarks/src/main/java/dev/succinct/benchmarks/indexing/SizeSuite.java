package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Agreement;
import dev.succinct.benchmarks.corpus.Bound;
import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.Indexes;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The size of postings and terms against stock's. */
@Command(name = "size", description = "Index size against stock, DOCS and with positions.")
public final class SizeSuite extends Suite {
  private static final String STOCK = Format.STOCK.toString();

  @Option(
      names = "--corpus",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Corpus> corpora = List.of(Corpus.values());

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "FAST, COMPACT or, by default, both.")
  private List<Format> subjects = Format.STOCK_AND_OURS;

  @Override
  protected void run(Results results) throws IOException {
    List<Format> all =
        Stream.concat(Stream.of(Format.STOCK), subjects.stream()).distinct().toList();
    for (Corpus corpus : corpora) {
      measure(corpus, all, "size", results);
    }
  }

  /** Checks that each format holds stock's postings, and reports its size. */
  public static void measure(Dataset dataset, List<Format> formats, String suite, Results results)
      throws IOException {
    for (IndexOptions options :
        List.of(IndexOptions.DOCS, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
      String task = dataset + (options == IndexOptions.DOCS ? ", DOCS" : ", with positions");
      for (Format format : formats) {
        Path index = dataset.index(format, options);
        if (format != Format.STOCK) {
          Agreement.check(dataset.index(Format.STOCK, options), index);
          progress("%s agrees with stock on every posting of %s", format, task);
        }
        Score size = Score.exact((double) Indexes.postingsBytes(index), "bytes");
        results.add(suite, task, format.toString(), STOCK, size);
      }
    }
    // A term's only doc is kept in the terms dictionary, so such terms count on neither side.
    Bound bound = Bound.of(dataset.index(Format.STOCK, IndexOptions.DOCS), 2);
    if (bound.postings() > 0) {
      String task = dataset + ", a doc ID";
      for (Format format : formats) {
        double bits = 8.0 * Indexes.listBytes(dataset.index(format, IndexOptions.DOCS));
        results.add(suite, task, format.toString(), STOCK, bound.per(bits));
      }
      results.add(suite, task, Bound.SUBJECT, null, bound.per(bound.bits()));
    }
  }
}
