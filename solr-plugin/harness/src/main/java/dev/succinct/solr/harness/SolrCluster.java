package dev.succinct.solr.harness;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.embedded.JettyConfig;

/** SolrCloud nodes and their ZooKeeper in this JVM, all on loopback. */
public final class SolrCluster implements Closeable {
  private final MiniSolrCloudCluster cluster;

  private SolrCluster(MiniSolrCloudCluster cluster) {
    this.cluster = cluster;
  }

  /** Starts the nodes on free ports. Each has {@code dir/lib} as its shared lib folder. */
  public static SolrCluster start(Path dir, int nodes) throws Exception {
    Path lib = Files.createDirectories(dir.resolve("lib")).toAbsolutePath();
    String solrXml =
        MiniSolrCloudCluster.DEFAULT_CLOUD_SOLR_XML
            .replace("<solr>", "<solr><str name=\"sharedLib\"><![CDATA[" + lib + "]]></str>")
            .replace("${solr.allowPaths:}", "<![CDATA[" + lib.getParent() + "]]>")
            .replaceAll("(?s)<metrics .*</metrics>", "");
    Running.quietTelemetry();
    System.setProperty("zookeeper.forceSync", "no");
    return new SolrCluster(
        new MiniSolrCloudCluster(nodes, dir, solrXml, JettyConfig.builder().build()));
  }

  /** The URL of a running node, for {@code /admin} calls. */
  public Endpoint root() {
    return new Endpoint(cluster.getJettySolrRunner(0).getBaseUrl().toString());
  }

  /** Creates a collection with one replica of each shard. */
  public Endpoint createCollection(String name, ConfigSet config, int shards) throws IOException {
    return createCollection(name, config, shards, 1, 0, 0);
  }

  /** Creates a collection with so many replicas of each type a shard, and waits for them. */
  public Endpoint createCollection(
      String name, ConfigSet config, int shards, int nrt, int tlog, int pull) throws IOException {
    cluster.uploadConfigSet(config.writeTo(cluster.getBaseDir().resolve("conf-" + name)), name);
    root()
        .get(
            "/admin/collections",
            "action",
            "CREATE",
            "name",
            name,
            "collection.configName",
            name,
            "numShards",
            shards,
            "nrtReplicas",
            nrt,
            "tlogReplicas",
            tlog,
            "pullReplicas",
            pull);
    cluster.waitForActiveCollection(
        name, 2, TimeUnit.MINUTES, shards, shards * (nrt + tlog + pull));
    return root().child(name);
  }

  /** The cluster, to stop nodes or read its state. */
  public MiniSolrCloudCluster mini() {
    return cluster;
  }

  @Override
  public void close() throws IOException {
    try {
      cluster.shutdown();
    } catch (Exception e) {
      throw new IOException("the cluster did not stop", e);
    }
  }
}
