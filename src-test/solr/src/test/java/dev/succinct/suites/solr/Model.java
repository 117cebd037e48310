package dev.succinct.suites.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrHome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Changes a core, keeps what it should hold, and checks it. */
final class Model {
  static final String CORE = "core";
  private static final int BATCH = 1500;

  private final Random random = new Random(1);

  /** The live docs that have the word "hit", by their sort value, which is also their ID. */
  private final TreeSet<Integer> hits = new TreeSet<>();

  /** Those of the hits that have the tag "red". */
  private final TreeSet<Integer> red = new TreeSet<>();

  private final Set<Integer> used = new HashSet<>();

  /** Adds a segment, and deletes and changes tags in every segment. */
  void change(SolrHome solr) {
    List<Map<String, Object>> docs = new ArrayList<>();
    while (docs.size() < BATCH) {
      int ts = random.nextInt(1_000_000);
      if (used.add(ts)) {
        boolean hit = random.nextInt(10) > 0;
        docs.add(Map.of("id", "" + ts, "ts", ts, "text", hit ? "a hit" : "a miss"));
        if (hit) {
          hits.add(ts);
        }
      }
    }
    Endpoint core = solr.core(CORE);
    core.add(docs);
    int from = random.nextInt(900_000);
    core.deleteByQuery("ts:[" + from + " TO " + (from + 20_000) + "}");
    hits.subSet(from, from + 20_000).clear();
    red.retainAll(hits);
    core.commit();

    List<Map<String, Object>> updates = new ArrayList<>();
    for (int ts : hits) {
      if (random.nextInt(red.contains(ts) ? 3 : 20) == 0) {
        boolean add = red.add(ts);
        if (!add) {
          red.remove(ts);
        }
        updates.add(Map.of("id", "" + ts, "tags", Map.of(add ? "add" : "remove", "red")));
      }
    }
    core.add(updates, "commit", true);
  }

  /**
   * Checks the tags and a deep page, and returns the page's path; empty for stock Solr.
   *
   * @param more parameters for every request
   */
  String checkPage(SolrHome solr, Object... more) {
    JsonNode tagged =
        select(solr, more, "q", "tags:red", "rows", BATCH, "fl", "id", "succinct.minStart", 0);
    assertEquals(red.stream().map(String::valueOf).toList(), Endpoint.ids(tagged));
    for (JsonNode doc : select(solr, more, "q", "hit", "rows", 300).at("/response/docs")) {
      String shown = red.contains(doc.required("id").asInt()) ? "[\"red\"]" : "";
      assertEquals(shown, doc.path("tags").toString(), doc::toString);
    }
    // A phrase reads positions, on Solr's own path.
    JsonNode response = select(solr, more, "q", "text:\"a hit\" text:hit", "rows", 0);
    assertEquals(hits.size(), response.at("/response/numFound").asInt());
    response = select(solr, more, "q", "hit", "start", 1100, "debug", "query");
    assertEquals(hits.size(), response.at("/response/numFound").asInt());
    assertEquals(
        hits.stream().skip(1100).limit(10).map(String::valueOf).toList(), Endpoint.ids(response));
    return response.at("/debug/succinct/page/path").asText();
  }

  private static JsonNode select(SolrHome solr, Object[] more, Object... params) {
    Object[] order = {"sort", "ts asc"};
    return solr.core(CORE).select(Stream.of(params, order, more).flatMap(Stream::of).toArray());
  }
}
