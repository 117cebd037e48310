package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Documents, updates and reads that the tests of this package share. */
final class Tags {
  static final int DOCS = 40;

  private Tags() {}

  static List<Map<String, Object>> docs() {
    return IntStream.range(0, DOCS)
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "id",
                    "d" + i,
                    "ts",
                    i * 7 % DOCS,
                    "text",
                    "body " + i,
                    "tags",
                    i % 5 == 0 ? List.of() : List.of("t" + i % 3, "t" + (3 + i % 7))))
        .toList();
  }

  static Map<String, Object> update(String id, String operation, Object operand) {
    return Map.of("id", id, "tags", Collections.singletonMap(operation, operand));
  }

  static Map<String, Object> randomUpdate(Random random) {
    String id = "d" + random.nextInt(random.nextBoolean() ? 4 : DOCS);
    List<String> values = random.ints(1 + random.nextInt(2), 0, 14).mapToObj(n -> "t" + n).toList();
    String operation =
        List.of("set", "add", "add", "add-distinct", "remove").get(random.nextInt(5));
    return update(id, operation, random.nextBoolean() ? values : values.get(0));
  }

  static Set<String> of(JsonNode doc) {
    return of(doc, "tags");
  }

  static Set<String> of(JsonNode doc, String key) {
    doc.fieldNames().forEachRemaining(name -> assertFalse(name.startsWith("_succinct_"), name));
    Set<String> tags = new TreeSet<>();
    doc.path(key).forEach(tag -> tags.add(tag.asText()));
    return tags;
  }

  static Map<String, Set<String>> byId(JsonNode response) {
    Map<String, Set<String>> tags = new TreeMap<>();
    response.at("/response/docs").forEach(doc -> tags.put(doc.get("id").asText(), of(doc)));
    return tags;
  }

  static Map<String, Set<String>> searched(Endpoint core, boolean distributed) {
    return byId(core.select("q", "*:*", "rows", 1000, "distrib", distributed));
  }

  static Map<String, Set<String>> realTime(Endpoint core) {
    return byId(
        core.get(
            "/get",
            "ids",
            IntStream.range(0, DOCS).mapToObj(i -> "d" + i).collect(Collectors.joining(","))));
  }

  static void assertError(int status, String part, Executable call) {
    HttpError error = assertThrows(HttpError.class, call);
    assertEquals(status, error.status(), error.getMessage());
    assertTrue(error.getMessage().contains(part), error.getMessage());
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 600, "still false after a minute");
      Thread.sleep(100);
    }
  }
}
