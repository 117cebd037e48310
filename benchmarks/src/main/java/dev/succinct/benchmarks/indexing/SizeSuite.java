package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Dataset;
import dev.succinct.benchmarks.corpus.IndexKind;
import dev.succinct.benchmarks.corpus.Selection;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.index.Agreement;
import dev.succinct.benchmarks.index.Bound;
import dev.succinct.benchmarks.index.Format;
import dev.succinct.benchmarks.index.Sizes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The size of indexes against stock's. */
@Command(
    name = "size",
    description = "Size against stock: a table's whole index, and a text's postings and terms.")
public final class SizeSuite extends Suite {
  private static final String STOCK = Format.STOCK.toString();

  @Mixin
  private Selection selection =
      new Selection(List.of(Corpus.values()), Format.FAST, Format.COMPACT);

  @Override
  protected void run(Results results) throws IOException {
    for (Corpus corpus : selection.corpora()) {
      if (Corpus.TABLES.contains(corpus)) {
        whole(corpus, selection.formats(), "size of " + corpus, results);
      } else {
        postings(corpus, selection.formats(), "size of postings and terms", results);
      }
    }
  }

  /** Reports the whole index in each format, by part. */
  public static void whole(Dataset dataset, List<Format> formats, String suite, Results results)
      throws IOException {
    for (Format format : formats) {
      checked(dataset, format, IndexKind.WHOLE).report(suite, format.toString(), results);
    }
  }

  /** Reports the postings and terms of the text in each format. */
  public static void postings(Dataset dataset, List<Format> formats, String suite, Results results)
      throws IOException {
    for (IndexKind kind : List.of(IndexKind.DOCS, IndexKind.POSITIONS)) {
      String task = dataset + (kind == IndexKind.DOCS ? ", docs only" : ", with positions");
      for (Format format : formats) {
        Score size = Score.bytes(checked(dataset, format, kind).listsAndTerms());
        results.add(suite, task, format.toString(), STOCK, size);
      }
    }
    // A term's only doc is kept in the terms dictionary, so such terms count on neither side.
    Bound bound = Bound.of(dataset.index(Format.STOCK, IndexKind.DOCS), 2);
    if (bound.postings() > 0) {
      String task = dataset + ", a doc ID";
      for (Format format : formats) {
        double bits = 8.0 * Sizes.of(dataset.index(format, IndexKind.DOCS)).lists();
        results.add(suite, task, format.toString(), STOCK, bound.per(bits));
      }
      results.add(suite, task, Bound.SUBJECT, null, bound.per(bound.bits()));
    }
  }

  private static Sizes checked(Dataset dataset, Format format, IndexKind kind) throws IOException {
    Path index = dataset.index(format, kind);
    if (format != Format.STOCK) {
      Agreement.check(dataset.index(Format.STOCK, kind), index);
      progress("%s agrees with stock on every posting and value of %s", format, dataset);
    }
    return Sizes.of(index);
  }
}
