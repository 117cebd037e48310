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
import java.util.concurrent.TimeUnit;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.embedded.JettySolrRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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

  @ParameterizedTest
  @ValueSource(strings = {"nrt", "tlog"})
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
}
