package dev.succinct.suites.solr;

import static dev.succinct.suites.solr.Model.CORE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrHome;
import dev.succinct.solr.harness.SolrProcess;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Installs the built jars in a Solr that runs in a JVM of its own, as an operator would. */
class InstalledJarsIT {
  @TempDir Path dir;

  private final Model model = new Model();

  @Test
  void fromTheArchiveAndBackToStock() throws Exception {
    Path home = dir.resolve("a home");
    Archive archive = Archive.unpack(Jars.PLUGIN.getParent(), dir);
    assertEquals(ConfigSet.shipped(), archive.configSet());
    assertTrue(Files.exists(archive.folder().resolve("LICENSE")));
    assertTrue(Files.exists(archive.folder().resolve("docs/solr.md")));
    archive.install(home);
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertEquals(
          List.of(Jars.CODEC.getFileName(), Jars.PLUGIN.getFileName()),
          jars.map(Path::getFileName).sorted().toList());
    }
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH)) {
      String answers = archive.tryOut(solr);
      assertTrue(answers.matches("(?s).*\"codecs\":\\{\\s*\"Succinct.*"), answers);
      solr.root().get("/admin/cores", "action", "UNLOAD", "core", "example");
      createAndReload(solr, ConfigSet.shipped());
    }
    SolrHome stopped = restart(home);

    // The way back, step by step as in docs/solr.md.
    Jars.convertToStock(stopped.indexDir(CORE));
    stopped.configure(CORE, ConfigSet.shipped().stock());
    Jars.deleteFrom(home.resolve("lib"));
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH)) {
      assertEquals("", model.checkPage(solr));
      model.change(solr);
      solr.core(CORE).optimize();
      assertEquals("", model.checkPage(solr));

      // This Solr has no other way to our classes, so the runs above did load them from lib.
      HttpError error =
          assertThrows(HttpError.class, () -> solr.createCore("other", ConfigSet.shipped()));
      assertTrue(error.getMessage().contains("dev.succinct"), error.getMessage());
    }
  }

  /** Adding a module closes the class loader from which Lucene has taken the codec. */
  @Test
  @EnabledIfSystemProperty(named = "tests.nightly", matches = "true")
  void inTheHomesLibWithAnUnrelatedModule() throws IOException {
    Path home = dir.resolve("home");
    Jars.copyTo(home.resolve("lib"));
    Path module = Files.createDirectories(dir.resolve("install/modules/unrelated/lib"));
    Files.copy(Jars.find("opentest4j-"), module.resolve("unrelated.jar"));
    runReloadAndRestart(
        home, "-Dsolr.install.dir=" + dir.resolve("install"), "-Dsolr.modules=unrelated");
  }

  /** A reload gives the core a new class loader, while Lucene keeps the codec of the first. */
  @Test
  void inTheCoresLib() throws IOException {
    Path home = dir.resolve("home");
    Jars.copyTo(home.resolve(CORE).resolve("lib"));
    // Solr reads includes before it looks in that folder.
    try (FileSystem jar = FileSystems.newFileSystem(Jars.PLUGIN)) {
      Path conf = Files.createDirectories(home.resolve(CORE).resolve("conf"));
      Files.copy(jar.getPath("succinct.xml"), conf.resolve("succinct.xml"));
    }
    runReloadAndRestart(home);
  }

  private void runReloadAndRestart(Path home, String... options) throws IOException {
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH, options)) {
      createAndReload(solr, ConfigSet.oneLine());
    }
    restart(home, options);
  }

  private void createAndReload(SolrHome solr, ConfigSet config) throws IOException {
    solr.createCore(CORE, config);
    // Before the first doc, so that hardly a class of the codec has been needed yet.
    solr.reload(CORE);
    changeAndCheck(solr);
    solr.reload(CORE);
    changeAndCheck(solr);
  }

  private SolrHome restart(Path home, String... options) throws IOException {
    try (SolrProcess solr = new SolrProcess(home, Jars.SOLR_CLASS_PATH, options)) {
      assertEquals("postings", model.checkPage(solr));
      solr.reload(CORE);
      solr.core(CORE).optimize();
      changeAndCheck(solr);
      return solr;
    }
  }

  private void changeAndCheck(SolrHome solr) {
    model.change(solr);
    assertEquals("postings", model.checkPage(solr));
    JsonNode status = solr.core(CORE).get("/admin/succinct");
    assertTrue(status.at("/fields/text/bytes").asLong() > 0, status.toString());
    assertTrue(status.at("/pending/docs").asLong() > 0, status.toString());
    assertTrue(status.at("/paths/page/hits").asLong() > 0, status.toString());
  }
}
