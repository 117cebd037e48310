package dev.succinct.benchmarks.indexing;

import dev.succinct.benchmarks.corpus.Agreement;
import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.corpus.Format;
import dev.succinct.benchmarks.corpus.Indexes;
import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.queries.QueryRace;
import dev.succinct.benchmarks.ranks.RankRace;
import dev.succinct.benchmarks.ranks.Structure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How time and memory grow with the index. */
@Command(
    name = "growth",
    description = "Time and memory at ten times the size, and merges in 256 MB.")
public final class GrowthSuite extends Suite {
  private static final int FACTOR = 10;
  private static final Pattern TASKS = Pattern.compile("^(count-)?and.frequent.medium");
  private static final String STOCK = Format.STOCK.toString();

  @Mixin private Jmh jmh = new Jmh();

  @Option(
      names = "--corpus",
      paramLabel = "NAME",
      description = "The corpus to repeat ten times. Default: ${DEFAULT-VALUE}.")
  private Corpus grown = Corpus.GCIDE;

  @Option(
      names = "--merge",
      paramLabel = "NAME",
      description = "Another corpus to merge in 256 MB. Default: ${DEFAULT-VALUE}.")
  private Corpus merged = Corpus.LINUX;

  @Override
  protected void run(Results results) throws IOException, InterruptedException {
    merge(merged, 1, "merge in 256 MB, " + merged, results);
    for (int copies : new int[] {1, FACTOR}) {
      String suite = "growth " + grown + " x" + copies;
      new QueryRace(grown, merge(grown, copies, suite, results), TASKS)
          .time(jmh, 1, 6000, suite, results);
      Path docs = Cache.scratch();
      Indexes.rewrite(grown.index(Format.STOCK, IndexOptions.DOCS), copies, Format.STOCK, docs);
      new RankRace(docs, List.of(Structure.STOCK, Structure.FAST))
          .time(jmh, 1600, suite, Structure.STOCK, results);
    }
  }

  private Map<Format, Path> merge(Corpus corpus, int copies, String suite, Results results)
      throws IOException, InterruptedException {
    Map<Format, Path> indexes = new EnumMap<>(Format.class);
    Path stock = Cache.scratch();
    for (Format format : List.of(Format.STOCK, Format.FAST)) {
      Path source = corpus.index(format, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
      Path target = format == Format.STOCK ? stock : Cache.scratch();
      progress("Merging %s x%d with %s in a heap of 256 MB ...", corpus, copies, format);
      CappedMerge merge =
          CappedMerge.run(jmh.jvmFlags(CappedMerge.HEAP), source, copies, format, target);
      if (format != Format.STOCK) {
        Agreement.check(stock, target);
      }
      indexes.put(format, target);
      String subject = format.toString();
      double bytes = (double) Indexes.postingsBytes(target);
      results.add(suite, "postings and terms", subject, STOCK, Score.exact(bytes, "bytes"));
      results.add(suite, "merge", subject, STOCK, Score.exact(merge.seconds(), "s"));
      results.add(
          suite,
          "peak heap of the merge",
          subject,
          STOCK,
          Score.exact(merge.peakBytes() / 1e6, "MB"));
      results.add(
          suite, "heap of a reader", subject, STOCK, Score.exact(merge.openBytes() / 1e3, "kB"));
    }
    return indexes;
  }
}
