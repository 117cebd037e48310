package dev.succinct.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.lucene.index.IndexOptions;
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
      description = "The .deb of dict-gcide or linux-source-6.1, in place of a download.")
  private @Nullable Path deb;

  @Override
  public Integer call() throws IOException {
    System.out.println(corpus.text(deb));
    System.out.println(corpus.index(Format.STOCK, IndexOptions.DOCS));
    System.out.println(corpus.index(Format.STOCK, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS));
    return 0;
  }
}
