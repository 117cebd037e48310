package dev.succinct.suites.solr;

import static dev.succinct.suites.solr.Model.CORE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrProcess;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.cloud.ZkTestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows "Going back to stock" of docs/solr.md on SolrCloud, with a replica of every type in each
 * shard. Each node has a JVM of its own, and nightly runs have two.
 */
class CloudWayBackIT {
  private static final int NODES = Boolean.getBoolean("tests.nightly") ? 2 : 1;
  private static final int SHARDS = 2;
  private static final int REPLICAS = 3 * SHARDS;

  /** Followers poll at half the time between commits. */
  private static final ConfigSet CONFIG =
      ConfigSet.oneLine().replaceInConfig("${solr.autoCommit.maxTime:15000}", "2000");

  @TempDir Path dir;

  private final Model model = new Model();
  private final List<SolrProcess> nodes = new ArrayList<>();

  /** A node is known by its port, so it must come back on the same one. */
  private final int[] ports = new int[NODES];

  private ZkTestServer zooKeeper;

  @BeforeEach
  void startZooKeeper() throws Exception {
    System.setProperty("zookeeper.forceSync", "no");
    zooKeeper = new ZkTestServer(dir.resolve("zookeeper"));
    zooKeeper.run();
  }

  @AfterEach
  void stopAll() throws Exception {
    nodes.forEach(SolrProcess::kill);
    zooKeeper.shutdown();
  }

  @Test
  void everyReplicaAnswersTheSameWithoutTheJars() throws Exception {
    for (int node = 0; node < NODES; node++) {
      Jars.copyTo(home(node).resolve("lib"));
      Files.writeString(
          home(node).resolve("solr.xml"),
          MiniSolrCloudCluster.DEFAULT_CLOUD_SOLR_XML.replaceAll("(?s)<metrics .*</metrics>", ""));
    }
    upload(CONFIG);
    startNodes();
    Object[] create =
        ("action CREATE name %s collection.configName %1$s numShards %s"
                + " nrtReplicas 1 tlogReplicas 1 pullReplicas 1")
            .formatted(CORE, SHARDS)
            .split(" ");
    nodes.get(0).root().get("/admin/collections", create);
    await(this::assertActive);
    model.change(nodes.get(0));
    model.change(nodes.get(0));
    await(this::assertReplicasAgree);
    List<Path> indexes = new ArrayList<>();
    for (SolrProcess node : nodes) {
      for (JsonNode status : node.root().get("/admin/cores").required("status")) {
        String core = status.required("name").asText();
        assertTrue(node.core(core).get("/admin/succinct").at("/pending/docs").asInt() > 0, core);
        indexes.add(node.home().resolve(core).resolve("data"));
      }
    }
    assertEquals(REPLICAS, indexes.size());

    IOUtils.close(nodes);
    nodes.clear();
    for (Path data : indexes) {
      // A leader keeps the commits that its followers have lately asked for.
      Jars.convertToStock(indexIn(data), "--delete-prior-commits");
    }
    upload(CONFIG.stock());
    for (int node = 0; node < NODES; node++) {
      Jars.deleteFrom(home(node).resolve("lib"));
    }

    startNodes();
    await(this::assertActive);
    await(this::assertReplicasAgree);
    model.change(nodes.get(NODES - 1));
    nodes.get(0).core(CORE).optimize();
    await(this::assertReplicasAgree);
  }

  private Path home(int node) {
    return dir.resolve("node" + node);
  }

  private void upload(ConfigSet config) throws IOException {
    zooKeeper.getZkClient().upConfig(config.writeTo(dir.resolve("conf")), CORE);
  }

  private void startNodes() throws IOException {
    for (int node = 0; node < NODES; node++) {
      nodes.add(
          new SolrProcess(
              home(node),
              Jars.SOLR_CLASS_PATH,
              "-DzkHost=" + zooKeeper.getZkAddress(),
              "-D" + SolrProcess.PORT + "=" + ports[node]));
      ports[node] = URI.create(nodes.get(node).root().url()).getPort();
    }
  }

  /** A replica that has fetched a whole index keeps it in a folder that this file names. */
  private static Path indexIn(Path data) throws IOException {
    Properties properties = new Properties();
    if (Files.exists(data.resolve("index.properties"))) {
      try (Reader in = Files.newBufferedReader(data.resolve("index.properties"))) {
        properties.load(in);
      }
    }
    return data.resolve(properties.getProperty("index", "index"));
  }

  private void assertActive() {
    JsonNode status = nodes.get(0).root().get("/admin/collections", "action", "CLUSTERSTATUS");
    List<String> states = new ArrayList<>();
    status.findValues("replicas").forEach(shard -> states.addAll(shard.findValuesAsText("state")));
    assertEquals(Collections.nCopies(REPLICAS, "active"), states);
  }

  private void assertReplicasAgree() {
    for (String type : List.of("NRT", "TLOG", "PULL")) {
      model.checkPage(nodes.get(0), "shards.preference", "replica.type:" + type);
    }
  }

  /** Followers poll their leader, and a shard that is electing one answers with an error. */
  private static void await(Runnable check) throws InterruptedException {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError | HttpError e) {
        if (Instant.now().isAfter(deadline)) {
          throw e;
        }
        Thread.sleep(500);
      }
    }
  }
}
