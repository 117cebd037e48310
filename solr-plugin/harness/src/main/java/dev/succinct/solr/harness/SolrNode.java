package dev.succinct.solr.harness;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;

/** A standalone Solr in this JVM, on loopback. */
public final class SolrNode extends SolrHome implements Closeable {
  private final JettySolrRunner jetty;

  private SolrNode(Path home, int port) throws IOException {
    super(home);
    jetty = new JettySolrRunner(home().toString(), JettyConfig.builder().setPort(port).build());
  }

  /** Starts Solr on a free port, with the cores that {@code home} already has. */
  public static SolrNode start(Path home) throws Exception {
    return start(home, 0);
  }

  /** Starts Solr on the given port. */
  public static SolrNode start(Path home, int port) throws Exception {
    Running.quietTelemetry();
    SolrNode node = new SolrNode(home, port);
    node.jetty.start();
    return node;
  }

  @Override
  public Endpoint root() {
    return new Endpoint(jetty.getBaseUrl().toString());
  }

  /** The server, to stop and start it or to reach into its cores. */
  public JettySolrRunner jetty() {
    return jetty;
  }

  @Override
  public void close() throws IOException {
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IOException("Solr did not stop", e);
    }
  }
}
