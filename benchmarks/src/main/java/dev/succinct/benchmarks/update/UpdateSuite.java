package dev.succinct.benchmarks.update;

import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Score;
import dev.succinct.benchmarks.harness.Stopwatch;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.benchmarks.harness.UserException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Keyword updates against {@code updateDocument}, with refreshes, queries and merges counted. */
@Command(name = "update", description = "Keyword updates against reindexing; about six minutes.")
public final class UpdateSuite extends Suite {
  private static final String OURS = "KeywordWriter";
  private static final String PEER = "updateDocument";
  private static final int REFRESH_EVERY = 100;
  private static final Duration WARM_UP = Duration.ofSeconds(5);
  private static final int BURSTS = 10;
  private static final int TENTHS = 10;
  private static final int MIN_DOCS = TENTHS * REFRESH_EVERY;
  private static final int BULK_MATCHES = 200_000;
  private static final int MAX_DOC_BYTES = 1_000_000;

  @Option(
      names = "--doc-bytes",
      split = ",",
      paramLabel = "N",
      description = "Sizes of the docs. Default: 2000,200,20000.")
  private List<Integer> sizes = List.of(2000, 200, 20_000);

  @Option(
      names = "--docs",
      paramLabel = "N",
      description =
          "Docs in each index. Default: 200,000 of 2,000 B; 50,000 of a smaller size; 80 MB of a larger one.")
  private @Nullable Integer docs;

  @Option(names = "--bulk-only", description = "Only the bytes that a bulk update writes.")
  private boolean bulkOnly;

  @Option(names = "--smoke", description = "Only check that it runs. The times mean nothing.")
  private boolean smoke;

  @Override
  protected void run(Results results) throws Exception {
    if (docs != null && docs < MIN_DOCS) {
      throw new UserException("--docs must be at least " + MIN_DOCS);
    }
    if (sizes.stream().anyMatch(size -> size < 1 || size > MAX_DOC_BYTES)) {
      throw new UserException("--doc-bytes must be from 1 to " + MAX_DOC_BYTES);
    }
    bulk(results, smoke ? MIN_DOCS : BULK_MATCHES);
    if (bulkOnly) {
      return;
    }
    String text = TaggedIndex.text();
    if (!smoke) {
      progress("Warming up ...");
      steady(new Results(), new TaggedIndex(10_000, 200, text));
    }
    for (int size : sizes) {
      TaggedIndex index = new TaggedIndex(docs(size), size, text);
      burst(results, index);
      steady(results, index);
      queries(results, index);
    }
  }

  private int docs(int size) {
    if (docs != null) {
      return docs;
    }
    if (smoke) {
      return MIN_DOCS;
    }
    return size == 2000 ? 200_000 : size < 2000 ? 50_000 : Math.max(MIN_DOCS, 80_000_000 / size);
  }

  /** One call on some matches, and one on ten times as many. */
  private static void bulk(Results results, int matches) throws IOException {
    String few = String.format(Locale.ROOT, "%,d matches", matches);
    for (int size : new int[] {matches, 10 * matches}) {
      String subject = String.format(Locale.ROOT, "%,d matches", size);
      Score written = Score.exact(BulkUpdate.bytesWritten(size) / 1e6, "MB");
      results.add("one bulk update", "written", subject, size == matches ? null : few, written);
      progress("One bulk update of %s: %,.2f MB", subject, written.value());
    }
  }

  /** A twentieth as many updates as docs, and one refresh. */
  private void burst(Results results, TaggedIndex index) throws Exception {
    int updates = index.docs / 20;
    String task = String.format(Locale.ROOT, "%,d updates, one refresh", updates);
    for (boolean ours : new boolean[] {false, true}) {
      long warm = System.nanoTime() + (smoke ? 0 : WARM_UP.toNanos());
      while (System.nanoTime() - warm < 0) {
        burst(index, ours, updates);
      }
    }
    List<Burst> theirs = new ArrayList<>();
    List<Burst> mine = new ArrayList<>();
    while (mine.size() < (smoke ? 1 : BURSTS)) {
      theirs.add(burst(index, false, updates));
      mine.add(burst(index, true, updates));
    }
    for (String subject : List.of(PEER, OURS)) {
      List<Burst> runs = subject.equals(OURS) ? mine : theirs;
      Score rate = Score.inTurn("updates/s", runs.stream().mapToDouble(Burst::rate).toArray());
      report(results, index, task, subject, rate, runs.get(0).bytes);
    }
  }

  private record Burst(double rate, long bytes) {}

  private static Burst burst(TaggedIndex index, boolean ours, int updates) throws Exception {
    try (Session session = new Session(index, ours)) {
      return new Burst(updates / time(session, 1, updates, true), session.bytesWritten());
    }
  }

  /** As many updates as docs, and a refresh every hundred. */
  private static void steady(Results results, TaggedIndex index) throws Exception {
    int refreshes = index.docs / TENTHS / REFRESH_EVERY;
    int tenth = refreshes * REFRESH_EVERY;
    String task =
        String.format(
            Locale.ROOT, "%,d updates, a refresh every %d", TENTHS * tenth, REFRESH_EVERY);
    for (String subject : List.of(PEER, OURS)) {
      double[] seconds = new double[TENTHS];
      try (Session session = new Session(index, subject.equals(OURS))) {
        for (int i = 0; i < TENTHS; i++) {
          seconds[i] = time(session, refreshes, REFRESH_EVERY, i == TENTHS - 1);
        }
        Score rate = Score.exact(TENTHS * tenth / Arrays.stream(seconds).sum(), "updates/s");
        report(results, index, task, subject, rate, session.bytesWritten());
      }
      String suite = "keyword updates over time, " + index;
      results.add(
          suite, subject, "first tenth", null, Score.exact(tenth / seconds[0], "updates/s"));
      results.add(
          suite,
          subject,
          "last tenth",
          "first tenth",
          Score.exact(tenth / seconds[TENTHS - 1], "updates/s"));
    }
  }

  private static double time(Session session, int refreshes, int updatesEach, boolean last)
      throws Exception {
    return Stopwatch.seconds(
        () -> {
          for (int refresh = 0; refresh < refreshes; refresh++) {
            for (int i = 0; i < updatesEach; i++) {
              session.updateRandomDoc();
            }
            session.refreshAndQuery();
          }
          if (last) {
            session.finishMerges();
          }
        });
  }

  private static void report(
      Results results, TaggedIndex index, String task, String subject, Score rate, long bytes) {
    String suite = "keyword updates, " + index;
    results.add(suite, task, subject, PEER, rate);
    results.add(suite, task + ": written", subject, PEER, Score.exact(bytes / 1e6, "MB"));
    progress("%s, %s: %s %,.0f/s, %,.2f MB", index, task, subject, rate.value(), bytes / 1e6);
  }

  /** Term queries with a tenth of the docs changed, before and after folding. */
  private void queries(Results results, TaggedIndex index) throws Exception {
    try (Session session = new Session(index, true)) {
      for (int doc :
          new SplittableRandom(3).ints(0, index.docs).distinct().limit(index.docs / 10).toArray()) {
        session.update(doc);
      }
      DirectoryReader pending = session.refreshAndQuery();
      pending.incRef();
      try {
        session.fold();
        List<IndexSearcher> searchers =
            List.of(new IndexSearcher(session.refreshAndQuery()), new IndexSearcher(pending));
        compare(results, index, "every hit", searchers, Hits::visit);
        compare(
            results,
            index,
            "top 10",
            searchers,
            (searcher, query) -> searcher.search(query, 10).scoreDocs.length);
      } finally {
        pending.decRef();
      }
    }
  }

  private interface Search {
    int hits(IndexSearcher searcher, Query query) throws IOException;
  }

  /** Alternates between the two searchers, so that both meet the same compiled code. */
  private void compare(
      Results results, TaggedIndex index, String task, List<IndexSearcher> searchers, Search search)
      throws Exception {
    int rounds = smoke ? 1 : 20;
    int queries = smoke ? TaggedIndex.LABELS : 1000;
    double[][] micros = new double[2][rounds];
    long[] hits = new long[2];
    for (int round = -rounds; round < rounds; round++) {
      for (int i = 0; i < 2; i++) {
        int side = i;
        double seconds =
            Stopwatch.seconds(
                () -> {
                  for (int q = 0; q < queries; q++) {
                    hits[side] +=
                        search.hits(searchers.get(side), Session.query(q % TaggedIndex.LABELS));
                  }
                });
        micros[side][Math.max(round, 0)] = seconds * 1e6 / queries;
      }
    }
    if (hits[0] != hits[1]) {
      throw new IllegalStateException("folding changed the hits: " + Arrays.toString(hits));
    }
    String suite = "term query with 10% of docs changed, " + index;
    results.add(suite, task, "folded", null, Score.inTurn("us", micros[0]));
    results.add(suite, task, "not folded", "folded", Score.inTurn("us", micros[1]));
  }
}
