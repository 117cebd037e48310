package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import dev.succinct.solr.harness.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogReplayTest {
  @Test
  void uncommittedUpdatesAndDeletesSurviveAKill(@TempDir Path home) throws Exception {
    String classPath = System.getProperty("java.class.path");
    Map<String, Set<String>> expected;
    try (SolrProcess solr = new SolrProcess(home, classPath, "-Dsolr.autoCommit.maxTime=-1")) {
      Endpoint core = solr.createCore("c", ConfigSet.shipped());
      core.add(Tags.docs());
      core.commit();
      Random random = new Random(3);
      core.add(Stream.generate(() -> Tags.randomUpdate(random)).limit(40).toList());
      core.add(List.of(Tags.update("d1", "set", "kept"), Tags.update("d2", "set", "t1")));
      core.deleteByQuery("tags:t1");
      core.add(
          List.of(
              Tags.update("d1", "add", "t1"),
              Map.of("id", "d1", "title", Map.of("set", "x")),
              Tags.update("d1", "add", "z")));
      // Each has the value at some time, but not when the delete comes.
      core.post("/update", "[{id:d3, tags:[brief]}, {id:d3, tags:{set:a}}]");
      core.post("/update", "[{id:d4, tags:{set:brief}}, {id:d4, tags:{set:b}}]");
      core.deleteByQuery("tags:brief");
      expected = Tags.realTime(core);
      assertEquals(Set.of("a"), expected.get("d3"));
      assertEquals(Set.of("kept", "t1", "z"), expected.get("d1"));
      assertNull(expected.get("d2"));
      solr.kill();
    }
    unpackReleaseCore(home.resolve("release"));
    try (SolrNode solr = SolrNode.start(home)) {
      Tags.await(() -> expected.equals(Tags.searched(solr.core("c"), false)));
      assertEquals(expected, Tags.realTime(solr.core("c")));

      Endpoint release = solr.core("release");
      Map<String, Set<String>> logged =
          Map.of("1", Set.of("a", "b", "c"), "3", Set.of("x"), "4", Set.of("late"));
      Tags.await(() -> logged.equals(Tags.searched(release, false)));
      release.post("/update", "[{id:1, tags:{remove:a}}]", "update.partial.requireInPlace", true);
      assertEquals(Set.of("b", "c"), Tags.of(release.get("/get", "id", 1).get("doc")));
    }
  }

  /**
   * A core of release 0.1.0 on its configset, killed with these in its log: tags added to a doc
   * that has an unfolded change, a new doc changed in place, and a delete by a changed tag.
   */
  private static void unpackReleaseCore(Path core) throws IOException {
    Configs.release().writeTo(core.resolve("conf"));
    Files.createFile(core.resolve("core.properties"));
    try (ZipInputStream zip =
        new ZipInputStream(LogReplayTest.class.getResourceAsStream("release/killed.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = core.resolve(entry.getName()).normalize();
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
  }
}
