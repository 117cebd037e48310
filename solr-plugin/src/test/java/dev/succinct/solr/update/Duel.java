package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The model test: several {@link DuelClient}s send one random stream to a stock core and to one
 * with the plugin, which must agree. The cores serve seed after seed.
 */
final class Duel {
  private static final int CLIENTS = 3;
  private static final int STEPS = Integer.getInteger("duel.steps", 14);
  private static final String SHARED = "shared";
  private static final Set<String> UNORDERED = Set.of("acl");

  /** Solr shows these or not, depending on whether it reads its log or its index. */
  private static final Set<String> INTERNAL = Set.of("_version_", "_root_", "_nest_path_");

  private final Endpoint stock;
  private final Endpoint ours;
  private final Consumer<Endpoint> reload;

  /** Stock Solr itself fails or misreads requests that overlap a reload. */
  private final ReadWriteLock reloads = new ReentrantReadWriteLock();

  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private boolean copied;
  private boolean updatable = true;

  /** Takes cores of {@link Configs#stock} and {@link Configs#updatable}. */
  Duel(Endpoint stock, Endpoint ours, Consumer<Endpoint> reload) {
    this.stock = stock;
    this.ours = ours;
    this.reload = reload;
  }

  /** The first {@code quick} seeds, or 200 at night, or those of -Dduel.seeds=FROM-TO. */
  static LongStream seeds(int quick) {
    int count = Boolean.getBoolean("tests.nightly") ? 200 : quick;
    String[] range = System.getProperty("duel.seeds", "1-" + count).split("-", 2);
    return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[1]));
  }

  void run(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    acknowledged.clear();
    both(core -> core.deleteByQuery("*:*"));
    both(core -> core.add(List.of(Map.of("id", SHARED))));
    int change = random.nextInt(24);
    List<CompletableFuture<Void>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      DuelClient client = new DuelClient(this, "c" + i, new Random(random.nextLong()));
      boolean administers = i == 0;
      clients.add(
          CompletableFuture.runAsync(
              () -> {
                for (int step = 0; step < STEPS; step++) {
                  holding(reloads.readLock(), client::step);
                  if (administers && step == STEPS / 2) {
                    holding(reloads.writeLock(), () -> administer(change));
                  }
                }
              },
              task -> new Thread(task).start()));
    }
    CompletableFuture.allOf(clients.toArray(new CompletableFuture<?>[0])).join();
    assertEquals(acknowledged, Tags.of(ours.get("/get", "id", SHARED).get("doc")));
    both(Endpoint::commit);
    compareSearches();
  }

  private static void holding(Lock lock, Runnable work) {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  private void administer(int change) {
    if (change == 0) {
      both(reload);
    } else if (change == 1 || (copied && change > 12)) {
      String operation = copied ? "delete-copy-field" : "add-copy-field";
      copied = !copied;
      both(
          core ->
              core.post("/schema", Map.of(operation, Map.of("source", "*_ss", "dest", "hidden"))));
    } else if (change == 2 || (!updatable && change > 6)) {
      updatable = !updatable;
      String type = updatable ? "updatable" : "strings";
      ours.post("/schema", Map.of("replace-field", Map.of("name", "tags", "type", type)));
    } else if (change < 6) {
      assertThrows(
          HttpError.class,
          () -> ours.post("/schema", "{replace-field:{name:tags, type:updatable, indexed:false}}"));
    }
  }

  private void compareSearches() {
    same("all", core -> docs(core.select("q", "-id:" + SHARED, "rows", 1000)));
    same(
        "blocks",
        core -> docs(core.select("q", "id:*b?", "rows", 1000, "fl", "id,tags,kids,[child]")));
    for (String field : List.of("tags", "acl", "a_ss", "initials", "_text_")) {
      same(
          field,
          core -> docs(core.select("q", field + ":(t1 t2*)", "rows", 1000, "fl", "id," + field)));
    }
    same(
        "facets",
        core ->
            core.select(
                    "q",
                    "-id:" + SHARED,
                    "rows",
                    0,
                    "json.facet",
                    "{t:{terms:{field:tags,limit:-1}},a:{terms:{field:acl,limit:-1,method:enum}}}")
                .get("facets"));
    same(
        "highlights",
        core ->
            core.select("q", "tags:t1", "rows", 1000, "hl", true, "hl.fl", "tags", "fl", "id")
                .get("highlighting"));
    Map<String, Set<Long>> versions = new TreeMap<>();
    for (JsonNode doc :
        ours.select("q", "*:*", "rows", 1000, "fl", "_root_,_version_").at("/response/docs")) {
      versions
          .computeIfAbsent(doc.get("_root_").asText(), root -> new TreeSet<>())
          .add(doc.get("_version_").asLong());
    }
    versions.forEach((root, own) -> assertEquals(1, own.size(), "versions in block " + root));
  }

  boolean isStock(Endpoint core) {
    return core.equals(stock);
  }

  void both(Consumer<Endpoint> action) {
    action.accept(stock);
    action.accept(ours);
  }

  /** Asserts that a call has the same result on both, or fails on both with the same status. */
  void same(Object what, Function<Endpoint, ?> call) {
    assertEquals(outcome(stock, call), outcome(ours, call), what::toString);
  }

  private static Object outcome(Endpoint core, Function<Endpoint, ?> call) {
    try {
      return call.apply(core);
    } catch (HttpError e) {
      if (e.status() != 409) {
        throw e;
      }
      return e.status();
    }
  }

  /** Adds a tag to the one doc that all clients write, by an operation or by writing back. */
  void share(String tag, boolean writeBack) {
    JsonNode seen = ours.get("/get", "id", SHARED, "fl", "tags,_version_").get("doc");
    Set<String> tags = new TreeSet<>(Tags.of(seen));
    tags.add(tag);
    try {
      ours.add(
          List.of(
              writeBack
                  ? Map.of(
                      "id", SHARED, "_version_", seen.get("_version_"), "tags", Map.of("set", tags))
                  : Tags.update(SHARED, "add", tag),
              Map.of("id", SHARED, "hits", Map.of("inc", 1))));
      acknowledged.add(tag);
    } catch (HttpError e) {
      assertTrue(writeBack && e.status() == 409, e::getMessage);
    }
  }

  /** The documents of a response by id, without what may rightly differ. */
  static Map<String, Object> docs(JsonNode response, String... ignored) {
    Map<String, Object> docs = new TreeMap<>();
    for (JsonNode doc : response.at("/response/docs")) {
      Map<String, Object> fields = fields(doc);
      fields.keySet().removeAll(List.of(ignored));
      assertEquals(null, docs.put(doc.get("id").asText(), fields), "a second copy");
    }
    return docs;
  }

  private static Map<String, Object> fields(JsonNode doc) {
    Map<String, Object> fields = new TreeMap<>();
    doc.fieldNames()
        .forEachRemaining(
            name -> {
              JsonNode value = doc.get(name);
              if (UNORDERED.contains(name)) {
                fields.put(name, Tags.of(doc, name));
              } else if (value.path(0).isObject()) {
                fields.put(
                    name,
                    IntStream.range(0, value.size()).mapToObj(i -> fields(value.get(i))).toList());
              } else if (!INTERNAL.contains(name)) {
                fields.put(name, value);
              }
            });
    return fields;
  }
}
