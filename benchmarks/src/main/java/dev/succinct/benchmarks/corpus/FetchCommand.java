package dev.succinct.benchmarks.corpus;

import dev.succinct.benchmarks.index.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fills the cache ahead of time, or from a file where there is no apt. */
@Command(name = "fetch", description = "Put a corpus and stock's indexes of it into the cache.")
public final class FetchCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CORPUS", description = "${COMPLETION-CANDIDATES}")
  private Corpus corpus = Corpus.EUROPARL;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description =
          "In place of a download: the .deb of dict-gcide, linux-source-6.1 or gcc-12-source, or"
              + " for the catalog a folder with Packages and Translation-en.")
  private @Nullable Path from;

  @Option(
      names = "--indexes",
      split = ",",
      paramLabel = "KIND",
      description =
          "Of ${COMPLETION-CANDIDATES}. Default: WHOLE for a table, or else DOCS and POSITIONS.")
  private @Nullable List<IndexKind> kinds;

  @Override
  public Integer call() throws IOException {
    System.out.println(corpus.rows(from).file());
    List<IndexKind> usual =
        Corpus.TABLES.contains(corpus)
            ? List.of(IndexKind.WHOLE)
            : List.of(IndexKind.DOCS, IndexKind.POSITIONS);
    for (IndexKind kind : kinds == null ? usual : kinds) {
      System.out.println(corpus.index(Format.STOCK, kind));
    }
    return 0;
  }
}
