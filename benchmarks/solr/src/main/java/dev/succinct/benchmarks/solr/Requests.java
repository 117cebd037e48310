package dev.succinct.benchmarks.solr;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.benchmarks.harness.Results;
import dev.succinct.benchmarks.harness.Stopwatch;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches over events that arrive roughly in time order, sorted by time. Half of them match, and
 * one in a thousand is deleted. Both sides keep Solr's caches and merge as they like.
 */
final class Requests {
  private static final int BATCH = 10_000;
  private static final int COMMITS = 8;
  private static final int BUCKETS = 100;

  /** An event comes at most so many places late. */
  private static final int DELAY = 5000;

  /** The request of a task with a given number, and the part of the answer that must agree. */
  @FunctionalInterface
  private interface Request {
    Object send(Endpoint solr, int number);
  }

  private final int docs;
  private final double roundSeconds;

  Requests(int docs, double roundSeconds) {
    this.docs = docs;
    this.roundSeconds = roundSeconds;
  }

  /** The shipped configset, and the field by which stock Solr draws samples. */
  static ConfigSet config() {
    return ConfigSet.shipped()
        .addToSchema("<fieldType name='random' class='solr.RandomSortField'/>")
        .addToSchema("<dynamicField name='random_*' type='random'/>");
  }

  void measure(Results results, String layout, Pair pair) throws Exception {
    String table = String.format(Locale.ROOT, "Solr, %s, %,d docs", layout, docs);
    Suite.progress("%s: indexing", table);
    pair.both(this::index);
    int deep = docs * 2 / 5;
    Map<String, Request> tasks = new LinkedHashMap<>();
    tasks.put("start=0, new range", (solr, n) -> page(solr, "fq", range(n)));
    tasks.put("start=0, repeated", (solr, n) -> page(solr));
    tasks.put("count, new range", (solr, n) -> page(solr, "fq", range(-n), "rows", 0));
    tasks.put("sample of 100", (solr, n) -> sample(solr, solr.equals(pair.ours()), n));
    tasks.put("histogram of 100", (solr, n) -> histogram(solr, solr.equals(pair.ours())));
    tasks.put("start=" + deep, (solr, n) -> page(solr, "start", deep + n % 1000));
    tasks.put(
        "start=" + deep + ", by another field",
        (solr, n) ->
            search(solr, "sort", "price_l asc", "start", deep + n % 1000).required("response"));
    // Solr's request handling is shared by both sides, and takes this long to be compiled.
    pair.both(solr -> IntStream.range(0, docs / 400).forEach(n -> page(solr)));
    for (Map.Entry<String, Request> task : tasks.entrySet()) {
      pair.checkSame(task.getKey(), solr -> task.getValue().send(solr, 0));
      AtomicInteger numbers = new AtomicInteger(1);
      pair.compare(results, table, task.getKey(), solr -> millis(solr, task.getValue(), numbers));
    }
  }

  /** The mean time of as many requests as fill a round, and at least one. */
  private double millis(Endpoint solr, Request request, AtomicInteger numbers) throws Exception {
    double seconds = 0;
    int sent = 0;
    for (; seconds < roundSeconds; sent++) {
      seconds += Stopwatch.seconds(() -> request.send(solr, numbers.getAndIncrement()));
    }
    return 1000 * seconds / sent;
  }

  private void index(Endpoint solr) {
    Random random = new Random(1);
    int batchSize = Math.min(BATCH, docs / COMMITS);
    List<Map<String, Object>> batch = new ArrayList<>();
    List<String> doomed = new ArrayList<>();
    for (int i = 0; i < docs; i++) {
      // No two times or prices are equal, since ties would fall by doc ID and by shard URL.
      long ts = (long) (i + random.nextInt(DELAY)) * docs + i;
      long price = (long) random.nextInt(docs) * docs + i;
      String level = random.nextBoolean() ? "info" : "debug";
      batch.add(Map.of("id", "e" + i, "ts", ts, "price_l", price, "level_s", level));
      if (random.nextInt(1000) == 0) {
        doomed.add("e" + i);
      }
      boolean commit = (i + 1) % (docs / COMMITS) == 0;
      if (commit || batch.size() == batchSize) {
        solr.add(batch, "commit", commit);
        batch.clear();
      }
    }
    solr.post("/update", Map.of("delete", doomed), "commit", true);
  }

  /** All but the first and last tenth of the time, with an end that no cache has seen. */
  private String range(int number) {
    long tenth = (long) docs * docs / 10;
    return "ts:[" + tenth + " TO " + (9 * tenth + number) + "]";
  }

  private static JsonNode search(Endpoint solr, Object... params) {
    return solr.select(
        Stream.concat(Stream.of("q", "level_s:info", "fl", "id,ts"), Arrays.stream(params))
            .toArray());
  }

  private static Object page(Endpoint solr, Object... params) {
    Object[] sorted = Stream.concat(Stream.of("sort", "ts asc"), Arrays.stream(params)).toArray();
    return search(solr, sorted).required("response");
  }

  private static Object sample(Endpoint solr, boolean ours, int seed) {
    JsonNode response =
        ours
            ? search(solr, "sample", 100, "sample.seed", seed)
            : search(solr, "rows", 100, "sort", "random_" + seed + " asc");
    return Set.copyOf(Endpoint.ids(response)).size();
  }

  /** The buckets never change, so stock's range facet finds each of them in the filterCache. */
  private Object histogram(Endpoint solr, boolean ours) {
    long end = (long) docs * docs;
    String name = ours ? "histogram" : "facet.range";
    JsonNode response =
        search(
            solr,
            "rows",
            0,
            "facet",
            !ours,
            name,
            "ts",
            name + ".start",
            0,
            name + ".end",
            end,
            name + ".gap",
            end / BUCKETS);
    JsonNode counts =
        response.requiredAt(ours ? "/histogram/ts/counts" : "/facet_counts/facet_ranges/ts/counts");
    // A facet lists each bucket's edge before its count.
    return IntStream.range(0, BUCKETS)
        .mapToObj(i -> counts.get(ours ? i : 2 * i + 1).asLong())
        .toList();
  }
}
