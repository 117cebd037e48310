package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import dev.succinct.solr.harness.SolrProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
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
      expected = Tags.realTime(core);
      assertEquals(Set.of("kept", "t1", "z"), expected.get("d1"));
      assertNull(expected.get("d2"));
      solr.kill();
    }
    try (SolrNode solr = SolrNode.start(home)) {
      Tags.await(() -> expected.equals(Tags.searched(solr.core("c"), false)));
      assertEquals(expected, Tags.realTime(solr.core("c")));
    }
  }
}
