package dev.succinct.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Seeded documents, and ways to compare and inspect responses. */
final class Fixtures {
  static final Instant EPOCH = Instant.parse("2024-01-01T00:00:00Z");

  private Fixtures() {}

  /** A doc with the given sort value. Word {@code wN} is in about one doc of N. */
  static Map<String, Object> doc(Random random, int id, long ts) {
    StringBuilder text = new StringBuilder("all");
    for (int n : new int[] {2, 3, 10, 200}) {
      text.append(random.nextInt(n) == 0 ? " w" + n : "");
    }
    Map<String, Object> doc = new HashMap<>();
    doc.put("id", "d" + id);
    doc.put("ts", ts);
    doc.put("text", text.toString());
    doc.put("kind_s", "k" + random.nextInt(5));
    doc.put("size_i", random.nextInt(100));
    if (random.nextInt(5) > 0) {
      doc.put("price_f", (random.nextInt(200) - 100) / 10f);
      doc.put("ratio_d", random.nextGaussian());
      doc.put("when_dt", EPOCH.plusSeconds(random.nextInt(86_400 * 90)).toString());
    }
    return doc;
  }

  /** Docs with distinct sort values in {@code [0, count)}, in random order. */
  static List<Map<String, Object>> distinctDocs(Random random, int count) {
    List<Map<String, Object>> docs = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      docs.add(doc(random, id, id));
    }
    Collections.shuffle(docs, random);
    return docs;
  }

  /** Parameters written as in a URL, but not encoded. */
  static Object[] params(String query) {
    return Arrays.stream(query.split("&")).flatMap(p -> Arrays.stream(p.split("=", 2))).toArray();
  }

  static JsonNode select(Endpoint endpoint, String query) {
    return endpoint.select(params(query));
  }

  /** Asserts that a request gets stock's response, and returns our debug section. */
  static JsonNode assertSameAsStock(Endpoint stock, Endpoint ours, String query) {
    JsonNode response = select(ours, query + "&debug=query");
    assertEquals(content(select(stock, query)), content(response), query);
    return response.at("/debug/succinct");
  }

  /** A response without what differs from one run or core to the next. */
  static JsonNode content(JsonNode response) {
    ObjectNode content =
        ((ObjectNode) response.deepCopy()).remove(List.of("responseHeader", "debug"));
    content.findParents("_version_").forEach(doc -> ((ObjectNode) doc).remove("_version_"));
    return content;
  }

  static void assertPath(JsonNode decision, String path, String reason) {
    assertEquals(path, decision.path("path").asText(), decision.toString());
    assertTrue(decision.path("reason").asText().contains(reason), decision.toString());
  }

  static void assertBadRequest(Endpoint endpoint, String query, String advice) {
    HttpError error = assertThrows(HttpError.class, () -> select(endpoint, query));
    assertEquals(400, error.status(), error.getMessage());
    assertTrue(error.getMessage().contains(advice), error.getMessage());
  }

  /** Asserts that a histogram has the counts of stock's range queries between its edges. */
  static JsonNode assertHistogram(
      Endpoint stock, Endpoint ours, String query, String field, String buckets) {
    JsonNode response = select(ours, query + "&debug=query&histogram=" + field + "&" + buckets);
    JsonNode edges = response.at("/histogram/" + field + "/edges");
    StringBuilder ranges = new StringBuilder(query + "&facet=true");
    for (int i = 1; i < edges.size(); i++) {
      ranges.append("&facet.query=").append(field).append(":[").append(edges.get(i - 1).asText());
      ranges.append(" TO ").append(edges.get(i).asText()).append('}');
    }
    List<Long> expected = longs(select(stock, ranges.toString()).at("/facet_counts/facet_queries"));
    assertTrue(expected.stream().anyMatch(count -> count > 0), query);
    assertEquals(expected, longs(response.at("/histogram/" + field + "/counts")), query);
    return response;
  }

  private static List<Long> longs(JsonNode numbers) {
    List<Long> values = new ArrayList<>();
    numbers.forEach(number -> values.add(number.asLong()));
    return values;
  }

  /** Asserts that samples of {@code n} hit each match about equally often, by a chi-square test. */
  static void assertUniform(Endpoint endpoint, String query, int n, int samples) {
    Map<String, Integer> drawn = new HashMap<>();
    Endpoint.ids(select(endpoint, query + "&fl=id&rows=10000")).forEach(id -> drawn.put(id, 0));
    int population = drawn.size();
    for (int seed = 0; seed < samples; seed++) {
      JsonNode response = select(endpoint, query + "&fl=id&sample=" + n + "&sample.seed=" + seed);
      assertEquals(population, response.at("/sample/population").asInt());
      assertEquals(n, Set.copyOf(Endpoint.ids(response)).size());
      Endpoint.ids(response).forEach(id -> drawn.merge(id, 1, Integer::sum));
    }
    assertEquals(population, drawn.size(), "only matches are drawn");
    double p = (double) n / population;
    double mean = samples * p;
    double chiSquare =
        drawn.values().stream().mapToDouble(k -> (k - mean) * (k - mean) / (mean * (1 - p))).sum();
    assertEquals(population, chiSquare, 5 * Math.sqrt(2.0 * population));
  }
}
