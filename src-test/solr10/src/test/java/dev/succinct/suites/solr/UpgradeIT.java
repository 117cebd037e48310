package dev.succinct.suites.solr;

import static dev.succinct.suites.solr.Model.CORE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrHome;
import dev.succinct.solr.harness.SolrProcess;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes a home folder from Solr 9 to Solr 10, and gives each the jars of the other. */
class UpgradeIT {
  @TempDir Path dir;

  private final Model model = new Model();

  @Test
  void aCoreWithDeletesAndPendingUpdatesMovesToSolr10() throws Exception {
    Path home = dir.resolve("home");
    Archive.unpack(Solr9.TARGET, dir).install(home);
    JsonNode pending;
    try (SolrProcess solr = new SolrProcess(home, Solr9.classPath())) {
      solr.createCore(CORE, ConfigSet.shipped());
      model.change(solr);
      model.change(solr);
      pending = status(solr).required("pending");
      assertTrue(pending.required("docs").asInt() > 0);
      assertTrue(solr.core(CORE).get("/admin/luke").at("/index/deletedDocs").asInt() > 0);
      solr.createCore("stock", ConfigSet.shipped().stock()).add(doc("9"), "commit", true);
      // This one has our segments, but its configuration names none of our classes.
      solr.createCore("segments", ConfigSet.shipped()).add(doc("9"), "commit", true);
      solr.configure("segments", ConfigSet.shipped().stock());
    }

    // The operator forgets to swap the jars.
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH)) {
      solr.core("stock").add(doc("10"), "commit", true);
      assertEquals(List.of("9", "10"), Endpoint.ids(solr.core("stock").select("q", "*:*")));
      assertRefused(solr, CORE, "use succinct-solr10-plugin with succinct-codec-lucene10");
      // Solr's own reason for this one is "Error opening new searcher".
      assertThrows(HttpError.class, () -> solr.core("segments").select("q", "*:*"));
      String log = Files.readString(home.resolve("solr.log"));
      assertTrue(log.contains("use succinct-codec-lucene10 in its place"), log);
    }

    Archive.unpack(Jars.PLUGIN.getParent(), dir).install(home);
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH)) {
      assertEquals(List.of("9"), Endpoint.ids(solr.core("segments").select("q", "*:*")));
      assertEquals(List.of("Succinct912"), codecs(solr));
      assertEquals(pending, status(solr).get("pending"));
      assertEquals("postings", model.checkPage(solr));
      model.change(solr);
      assertEquals(List.of("Succinct103", "Succinct912"), codecs(solr));
      assertEquals("postings", model.checkPage(solr));
      solr.core(CORE).optimize();
      assertEquals(List.of("Succinct103"), codecs(solr));
      assertEquals(0, status(solr).at("/pending/docs").asInt(-1));
      assertEquals("postings", model.checkPage(solr));
    }
  }

  @Test
  void whateverAConfigurationNamesGivesTheRightJars() throws Exception {
    Path lib9 = Archive.unpack(Solr9.TARGET, dir).folder().resolve("lib");
    List<Path> jars9;
    try (Stream<Path> jars = Files.list(lib9)) {
      jars9 = jars.sorted().toList();
    }
    String for10 = "use succinct-solr10-plugin with succinct-codec-lucene10.";
    assertEveryPluginSays(for10, Jars.SOLR_CLASS_PATH, jars9.get(0), jars9.get(1));
    assertEveryPluginSays(for10, Jars.SOLR_CLASS_PATH, Jars.CODEC, jars9.get(1));
    assertEveryPluginSays(for10, Jars.SOLR_CLASS_PATH, jars9.get(0), Jars.PLUGIN);
    String for9 = "use succinct-solr-plugin with succinct-codec.";
    assertEveryPluginSays(for9, Solr9.classPath(), Jars.CODEC, Jars.PLUGIN);
    assertEveryPluginSays(for9, Solr9.classPath(), jars9.get(0), Jars.PLUGIN);
  }

  /** Starts each class that solrconfig.xml can name, and that needs no core to be created. */
  private static void assertEveryPluginSays(String advice, String solr, Path codec, Path plugin)
      throws Exception {
    List<URL> urls = new ArrayList<>(List.of(codec.toUri().toURL(), plugin.toUri().toURL()));
    for (String entry : solr.split(File.pathSeparator)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    int created = 0;
    try (ZipFile jar = new ZipFile(plugin.toFile());
        URLClassLoader loader =
            new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry
            .getName()
            .matches(
                "dev/succinct/solr/(update/)?\\w+(Factory|Component|Handler|Plugin)\\.class")) {
          Class<?> type = loader.loadClass(entry.getName().replace(".class", "").replace('/', '.'));
          if (Modifier.isPublic(type.getModifiers())
              && Stream.of(type.getConstructors()).anyMatch(c -> c.getParameterCount() == 0)) {
            Throwable refusal =
                assertThrows(
                    InvocationTargetException.class, () -> start(type, loader), type.getName());
            assertTrue(
                ("" + refusal.getCause()).endsWith(advice), type + ": " + refusal.getCause());
            created++;
          }
        }
      }
    }
    assertTrue(created >= 7, "the release has seven such classes, but found " + created);
  }

  private static void start(Class<?> type, ClassLoader loader) throws Exception {
    Class<?> settings = loader.loadClass("org.apache.solr.common.util.NamedList");
    Object plugin = type.getConstructor().newInstance();
    type.getMethod("init", settings).invoke(plugin, settings.getConstructor().newInstance());
  }

  private static void assertRefused(SolrHome solr, String core, String advice) {
    assertThrows(HttpError.class, () -> solr.core(core).select("q", "*:*"));
    String failure = solr.root().get("/admin/cores").at("/initFailures/" + core).asText();
    assertTrue(failure.contains(advice), failure);
  }

  private static List<Map<String, Object>> doc(String id) {
    return List.of(Map.of("id", id, "ts", id, "text", "a word"));
  }

  private static JsonNode status(SolrHome solr) {
    return solr.core(CORE).get("/admin/succinct");
  }

  private static List<String> codecs(SolrHome solr) {
    List<String> names = new ArrayList<>();
    status(solr).required("codecs").fieldNames().forEachRemaining(names::add);
    return names;
  }
}
