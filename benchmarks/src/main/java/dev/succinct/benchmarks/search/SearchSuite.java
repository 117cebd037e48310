package dev.succinct.benchmarks.search;

import dev.succinct.benchmarks.harness.Contender;
import dev.succinct.benchmarks.harness.Jmh;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.search.RequestBenchmark.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Measures {@code SuccinctSearcher} and the live docs on an {@link EventIndex}. */
@Command(
    name = "search",
    description = "Counts, deep pages, samples, histograms and live docs, on 5M docs with deletes.")
public final class SearchSuite extends Suite {
  private static final String STOCK = Subject.STOCK.label;
  private static final String OURS = "succinct";
  private static final int MILLIS = 4800;

  @Mixin private Jmh jmh = new Jmh();

  private int docs() {
    return jmh.smoke() ? 200_000 : 5_000_000;
  }

  private String table(String name) {
    return String.format(Locale.ROOT, "%s, %,d docs", name, docs());
  }

  @Override
  protected void run(Results results) throws IOException {
    sizes(results);
    if (!answers(Subject.STOCK).equals(answers(Subject.UNCACHED))) {
      throw new IllegalStateException("the two searchers give different answers");
    }
    for (Deletes deletes : List.of(Deletes.HUNDRED, Deletes.PER_MILLE, Deletes.FIVE_PERCENT)) {
      compare(results, "count of a term", "count", deletes);
    }
    compare(results, "count of a term in a range", "countInRange", Deletes.PER_MILLE);
    String page = String.format(Locale.ROOT, "page at %,d", RequestBenchmark.offset(docs()));
    compare(results, page + " by doc", "pageByDoc", Deletes.PER_MILLE);
    compare(results, page + " by time", "pageByTime", Deletes.PER_MILLE);
    compare(results, "sample of 100", "sample", Deletes.PER_MILLE);
    histograms(results, Deletes.PER_MILLE);
    for (Deletes deletes : List.of(Deletes.PER_MILLE, Deletes.FIVE_PERCENT)) {
      ordinary(results, "scan of a term", "countTerm", deletes);
      ordinary(results, "scan of an OR", "countEither", deletes);
    }
  }

  private void sizes(Results results) throws IOException {
    Path stock = EventIndex.stock(docs());
    Path ours = EventIndex.succinct(docs());
    for (Deletes deletes : Deletes.values()) {
      String table = table("live-docs files");
      results.add(table, deletes.label, STOCK, null, liveDocsBytes(stock, deletes));
      results.add(table, deletes.label, OURS, STOCK, liveDocsBytes(ours, deletes));
    }
  }

  /** Headers and footers included. */
  private static Score liveDocsBytes(Path index, Deletes deletes) throws IOException {
    long bytes = 0;
    try (Directory dir = FSDirectory.open(index)) {
      for (String file : EventIndex.commit(dir, deletes).getFileNames()) {
        bytes += file.endsWith(".liv") ? dir.fileLength(file) : 0;
      }
    }
    return Score.exact((double) bytes, "bytes");
  }

  private List<Object> answers(Subject subject) throws IOException {
    RequestBenchmark requests = new RequestBenchmark();
    requests.docs = docs();
    requests.deletes = Deletes.PER_MILLE;
    requests.subject = subject;
    requests.open();
    try {
      return List.of(
          requests.count(),
          requests.countInRange(),
          Arrays.toString(requests.pageByDoc()),
          Arrays.toString(requests.pageByTime()),
          Arrays.stream(requests.sample()).distinct().count(),
          Arrays.toString(requests.histogram()),
          Arrays.toString(requests.countEachBucket()));
    } finally {
      requests.close();
    }
  }

  private Contender request(String method, Deletes deletes, Subject subject) {
    return new Contender(
        RequestBenchmark.class,
        method,
        Map.of("docs", "" + docs(), "deletes", deletes.name(), "subject", subject.name()));
  }

  private void compare(Results results, String task, String method, Deletes deletes)
      throws IOException {
    String row = task + ", " + deletes.label;
    progress("Timing %s ...", row);
    jmh.race(List.of(Subject.values()), subject -> request(method, deletes, subject), MILLIS)
        .forEach(
            (subject, score) -> results.add(table("search"), row, subject.label, STOCK, score));
  }

  /** Stock's figure is the better of its two ways. */
  private void histograms(Results results, Deletes deletes) throws IOException {
    String row = "histogram of 100 buckets, " + deletes.label;
    progress("Timing %s ...", row);
    List<Contender> ways =
        List.of(
            request("histogram", deletes, Subject.STOCK),
            request("countEachBucket", deletes, Subject.STOCK),
            request("histogram", deletes, Subject.UNCACHED),
            request("histogram", deletes, Subject.CACHED));
    List<Score> scores = List.copyOf(jmh.race(ways, way -> way, MILLIS).values());
    Score stock = scores.get(scores.get(0).value() < scores.get(1).value() ? 0 : 1);
    results.add(table("search"), row, STOCK, null, stock);
    results.add(table("search"), row, Subject.UNCACHED.label, STOCK, scores.get(2));
    results.add(table("search"), row, Subject.CACHED.label, STOCK, scores.get(3));
  }

  private void ordinary(Results results, String task, String method, Deletes deletes)
      throws IOException {
    String row = task + ", " + deletes.label;
    progress("Timing %s ...", row);
    results.addAll(
        table("live docs under stock postings"),
        row,
        STOCK,
        jmh.race(
            List.of(STOCK, OURS),
            subject ->
                new Contender(
                    LiveDocsBenchmark.class,
                    method,
                    Map.of(
                        "docs", "" + docs(),
                        "deletes", deletes.name(),
                        "succinct", "" + subject.equals(OURS))),
            MILLIS));
  }
}
