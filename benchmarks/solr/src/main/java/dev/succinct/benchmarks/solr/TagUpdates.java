package dev.succinct.benchmarks.solr;

import dev.succinct.benchmarks.corpus.Corpus;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Stopwatch;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.solr.harness.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * Atomic updates that add a stored tag to a random doc of 2 KB, with the commits that show them.
 */
final class TagUpdates {
  private static final int DOC_CHARS = 2048;
  private static final int BATCH = 100;
  private static final int TAGS = 200;

  private final int docs;

  TagUpdates(int docs) {
    this.docs = docs;
  }

  void measure(Results results, Pair pair) throws Exception {
    String table = String.format(Locale.ROOT, "Solr, atomic updates, %,d docs of 2 KB", docs);
    Suite.progress("%s: indexing", table);
    StringBuilder text = new StringBuilder();
    Corpus.EUROPARL.documents().forEach(line -> text.append(line).append(' '));
    pair.both(solr -> index(solr, text));
    Map<Endpoint, Random> updates = Map.of(pair.stock(), new Random(2), pair.ours(), new Random(2));
    int count = docs / 20;
    pair.compare(
        results,
        table,
        String.format(Locale.ROOT, "add a stored tag to %,d docs", count),
        solr ->
            1000
                * Stopwatch.seconds(
                    () -> update(solr, Objects.requireNonNull(updates.get(solr)), count)));
    pair.checkSame(
        "tags",
        solr ->
            solr.select(
                    "q", "*:*", "rows", 0, "facet", true, "facet.field", "tags", "facet.limit", -1)
                .required("facet_counts"));
    pair.checkSame(
        "stored tags",
        solr ->
            solr.select("q", "*:*", "sort", "ts asc", "rows", 1000, "fl", "id,tags")
                .at("/response/docs"));
  }

  private void index(Endpoint solr, StringBuilder text) {
    Random random = new Random(1);
    List<Map<String, Object>> batch = new ArrayList<>();
    for (int i = 0; i < docs; i++) {
      int from = random.nextInt(text.length() - DOC_CHARS);
      String body = text.substring(from, from + DOC_CHARS);
      batch.add(Map.of("id", "d" + i, "ts", i, "text", body, "tags", List.of(tag(random))));
      if (batch.size() == BATCH) {
        solr.add(batch);
        batch.clear();
      }
    }
    solr.add(batch, "commit", true);
  }

  private void update(Endpoint solr, Random random, int count) {
    List<Map<String, Object>> batch = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      batch.add(
          Map.of("id", "d" + random.nextInt(docs), "tags", Map.of("add-distinct", tag(random))));
      if (i % BATCH == 0 || i == count) {
        solr.add(batch, "softCommit", i == count);
        batch.clear();
      }
    }
  }

  private static String tag(Random random) {
    return "tag" + random.nextInt(TAGS);
  }
}
