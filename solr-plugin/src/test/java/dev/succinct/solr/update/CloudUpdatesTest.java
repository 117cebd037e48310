package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.Running;
import dev.succinct.solr.harness.SolrCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Replica.State;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;
import org.apache.solr.embedded.JettySolrRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two nodes, against a map from id to tags. */
class CloudUpdatesTest {
  @TempDir static Path dir;
  private static SolrCluster cluster;

  private final Random random = new Random(9);
  private final Map<String, Set<String>> model = new TreeMap<>();

  @BeforeAll
  static void start() throws Exception {
    cluster = SolrCluster.start(dir, 2);
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  private void load(Endpoint collection) throws Exception {
    collection.add(Tags.docs());
    collection.commit();
    // The search may reach a TLOG or PULL replica that has yet to copy the commit.
    Tags.await(
        () -> {
          model.putAll(Tags.searched(collection, true));
          return model.size() == Tags.docs().size();
        });
  }

  /** Sends in-place updates, a reindex of one of their docs, and a delete by a changed value. */
  private void change(Endpoint collection) {
    List<Map<String, Object>> updates = new ArrayList<>();
    List<String> ids = new ArrayList<>(model.keySet());
    for (int i = 0; i < 8; i++) {
      String id = ids.get(1 + random.nextInt(6));
      String tag = "t" + random.nextInt(5);
      boolean add = model.get(id).add(tag) || !model.get(id).remove(tag);
      updates.add(Tags.update(id, add ? "add" : "remove", tag));
    }
    updates.add(Map.of("id", updates.get(0).get("id"), "title", Map.of("set", "reindexed")));
    updates.add(Tags.update(ids.get(0), "add", "doomed"));
    collection.add(updates);
    collection.deleteByQuery("tags:doom*");
    model.remove(ids.get(0));
    // Solr's peer sync skips the updates that are newer than every live doc, so end with a live
    // one.
    collection.add(List.of(Tags.update(ids.get(9), "set", "last")));
    model.put(ids.get(9), new TreeSet<>(Set.of("last")));
  }

  private static DocCollection state(String name) {
    return cluster.mini().getSolrClient().getClusterState().getCollection(name);
  }

  private void awaitEveryReplica(String name) throws Exception {
    cluster.root().child(name).commit();
    for (Replica replica : state(name).getReplicas()) {
      Endpoint core = new Endpoint(replica.getBaseUrl()).child(replica.getCoreName());
      Tags.await(() -> model.equals(Tags.searched(core, false)));
    }
  }

  @Test
  void allReplicaTypesAgree() throws Exception {
    Endpoint collection = cluster.createCollection("types", ConfigSet.shipped(), 1, 2, 1, 1);
    load(collection);
    change(collection);
    assertEquals(model, Tags.realTime(collection));
    awaitEveryReplica("types");
    cluster.root().get("/admin/collections", "action", "DELETE", "name", "types");
  }

  /** TLOG replicas take long to elect a leader and catch up, so they wait for nightly runs. */
  static List<String> leaderTypes() {
    return Boolean.getBoolean("tests.nightly") ? List.of("nrt", "tlog") : List.of("nrt");
  }

  @ParameterizedTest
  @MethodSource("leaderTypes")
  void aNewLeaderGoesOnAndTheOldOneCatchesUp(String type) throws Exception {
    boolean nrt = type.equals("nrt");
    Endpoint collection =
        cluster.createCollection(type, ConfigSet.shipped(), 1, nrt ? 2 : 0, nrt ? 0 : 2, 0);
    load(collection);
    change(collection);
    Replica leader = state(type).getLeader("shard1");
    JettySolrRunner stopped =
        cluster.mini().stopJettySolrRunner(cluster.mini().getReplicaJetty(leader));
    Tags.await(
        () ->
            state(type).getLeader("shard1") != null
                && !state(type).getLeader("shard1").getName().equals(leader.getName()));
    change(cluster.root().child(type));
    JettySolrRunner restarted = cluster.mini().startJettySolrRunner(stopped, true);
    cluster.mini().waitForActiveCollection(type, 1, TimeUnit.MINUTES, 1, 2);
    Endpoint node = new Endpoint(restarted.getBaseUrl().toString());
    if (nrt && Running.SOLR_10) {
      assertTrue(node.metric("solr_core_sync_with_leader_time_milliseconds_count") > 0);
      assertEquals(0, node.metric("solr_core_sync_with_leader_errors_total"));
    } else if (nrt) {
      JsonNode metrics = node.get("/admin/metrics", "prefix", "REPLICATION.peerSync");
      assertTrue(metrics.findValue("REPLICATION.peerSync.time").get("count").asInt() > 0);
      assertEquals(0, metrics.findValue("REPLICATION.peerSync.errors").asInt());
    }
    awaitEveryReplica(type);
    cluster.root().get("/admin/collections", "action", "DELETE", "name", type);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rewrite", "link"})
  void aSplitKeepsTheChanges(String method) throws Exception {
    Endpoint collection = cluster.createCollection(method, ConfigSet.shipped(), 1);
    load(collection);
    change(collection);
    cluster
        .root()
        .get(
            "/admin/collections",
            "action",
            "SPLITSHARD",
            "collection",
            method,
            "shard",
            "shard1",
            "splitMethod",
            method);
    Tags.await(() -> state(method).getActiveSlices().size() == 2);
    change(collection);
    assertEquals(model, Tags.realTime(collection));
    collection.commit();
    assertEquals(model, Tags.searched(collection, true));
    cluster.root().get("/admin/collections", "action", "DELETE", "name", method);
  }

  private static List<Endpoint> replicas(String name, String shard) {
    return state(name).getSlice(shard).getReplicas().stream()
        .map(replica -> new Endpoint(replica.getBaseUrl()).child(replica.getCoreName()))
        .toList();
  }

  /** Collections modelled on {@code _default}. Ours has two shards of two replicas. */
  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
  class ModelledOnDefault {
    private Endpoint ours;
    private Duel duel;

    @BeforeAll
    void create() throws IOException {
      ours = cluster.createCollection("ours", Gates.addTo(Configs.updatable()), 2, 2, 0, 0);
      duel =
          new Duel(
              cluster.createCollection("stock", Configs.stock(), 1),
              ours,
              core -> administer("RELOAD", core.equals(ours) ? "ours" : "stock"));
    }

    @AfterAll
    void delete() {
      administer("DELETE", "ours");
      administer("DELETE", "stock");
    }

    private void administer(String action, String name) {
      cluster.root().get("/admin/collections", "action", action, "name", name);
    }

    @BeforeEach
    void clear() {
      ours.deleteByQuery("*:*");
    }

    private void send(String json) {
      ours.post("/update", json);
    }

    /** Asserts that the replicas of each shard have the same documents and versions. */
    private void assertReplicasAgree() {
      ours.commit();
      for (String shard : List.of("shard1", "shard2")) {
        List<JsonNode> docs =
            replicas("ours", shard).stream()
                .map(
                    core -> core.select("q", "*:*", "distrib", false, "sort", "id asc", "rows", 99))
                .map(response -> response.at("/response/docs"))
                .toList();
        assertEquals(docs.get(0), docs.get(1));
      }
      assertTrue(state("ours").getReplicas().stream().allMatch(r -> r.getState() == State.ACTIVE));
    }

    private void assertEverywhere(Map<String, Set<String>> tags) {
      assertReplicasAgree();
      assertEquals(tags, Tags.searched(ours, true));
    }

    @Test
    void aReplicaWaitsForAnEarlierUpdate() throws Exception {
      send("[{id:1, tags:[a]}]");
      Runnable first = Gates.overtake(() -> send("[{id:1, tags:{add:b}}]"));
      CompletableFuture<Void> second =
          CompletableFuture.runAsync(
              () -> send("[{id:1, tags:{remove:a}}]"), task -> new Thread(task).start());
      Tags.await(
          () -> second.isDone() || Gates.anyThreadIn("Processor", "doWaitForDependentUpdates"));
      first.run();
      second.join();
      assertEverywhere(Map.of("1", Set.of("b")));
    }

    @Test
    void aReplicaDropsAnUpdateThatAReindexHasOvertaken() {
      send("[{id:1, tags:[a]}]");
      Runnable late = Gates.overtake(() -> send("[{id:1, tags:{add:b}}]"));
      send("[{id:1, tags:{set:c}, n_l:{set:1}}]");
      late.run();
      assertEverywhere(Map.of("1", Set.of("c")));
    }

    @Test
    void aReplicaFetchesADocumentThatADeleteTookTooEarly() {
      send("[{id:1, tags:[doomed, a]}]");
      Runnable late = Gates.overtake(() -> send("[{id:1, tags:{remove:doomed}}]"));
      ours.deleteByQuery("tags:doomed");
      late.run();
      assertEverywhere(Map.of("1", Set.of("a")));
    }

    @ParameterizedTest(name = "during a merge: {0}")
    @ValueSource(booleans = {false, true})
    void aLateUpdateMeetsTheDeleteThatOvertookIt(boolean merging) throws IOException {
      ours.post("/update", "[{id:'a!1'}, {id:'a!2'}]", "commit", true);
      ours.post("/update", "[{id:'a!3'}]", "commit", true);
      Runnable late = Gates.overtake(() -> send("[{id:'a!1', tags:{add:doomed}}]"));
      ours.deleteByQuery("+tags:doomed +" + Gates.END_MERGE);
      if (merging) {
        DocCollection state = state("ours");
        Slice shard = state.getRouter().getTargetSlice("a!1", null, null, null, state);
        Replica follower = shard.getReplicas(r -> !r.equals(shard.getLeader())).get(0);
        CoreContainer cores = cluster.mini().getReplicaJetty(follower).getCoreContainer();
        try (SolrCore core = cores.getCore(follower.getCoreName())) {
          Gates.holdMerge(core);
        }
      }
      late.run();
      assertEverywhere(Map.of("a!2", Set.of(), "a!3", Set.of()));
    }

    LongStream seeds() {
      return Duel.seeds(1);
    }

    /** Last, as it changes the schema. */
    @Order(Integer.MAX_VALUE)
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithStock(long seed) {
      duel.run(seed);
      assertReplicasAgree();
    }
  }
}
