package dev.succinct.solr.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of a standalone Solr, and the administration of its cores over HTTP. */
public abstract class SolrHome {
  private final Path home;

  /** Creates {@code home} and, unless it has one, a solr.xml. */
  protected SolrHome(Path home) throws IOException {
    this.home = Files.createDirectories(home).toAbsolutePath();
    Path solrXml = home.resolve("solr.xml");
    if (!Files.exists(solrXml)) {
      Files.writeString(solrXml, "<solr><str name=\"modules\">${solr.modules:}</str></solr>");
    }
  }

  /** The node's own URL, for {@code /admin} calls. */
  public abstract Endpoint root();

  /** Solr's home folder. */
  public final Path home() {
    return home;
  }

  /** A core that exists. */
  public final Endpoint core(String name) {
    return root().child(name);
  }

  /** Creates a core. A configset that does not load gives an {@link HttpError}. */
  public final Endpoint createCore(String name, ConfigSet config) throws IOException {
    configure(name, config);
    root().get("/admin/cores", "action", "CREATE", "name", name, "instanceDir", name);
    return core(name);
  }

  /** Writes a core's configuration, which it reads when it next loads. */
  public final void configure(String name, ConfigSet config) throws IOException {
    config.writeTo(home.resolve(name).resolve("conf"));
  }

  /** Reloads a core. */
  public final void reload(String name) {
    root().get("/admin/cores", "action", "RELOAD", "core", name);
  }

  /** The folder of a core's index. */
  public final Path indexDir(String name) {
    return home.resolve(name).resolve("data").resolve("index");
  }
}
