package dev.succinct.suites.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.succinct.solr.harness.Demo;
import dev.succinct.solr.harness.Endpoint;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts the demo on two nodes, each with its own copy of the jars, and runs what it prints. */
class DemoIT {
  @Test
  void theCurlLinesWork(@TempDir Path temp) throws Exception {
    assumeTrue(new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0);
    Process demo =
        new ProcessBuilder(
                Jars.JAVA,
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                Jars.SOLR_CLASS_PATH,
                Demo.class.getName(),
                "cloud",
                Jars.CODEC.toString(),
                Jars.PLUGIN.toString())
            .redirectErrorStream(true)
            .start();
    try {
      List<String> lines =
          demo.inputReader(StandardCharsets.UTF_8)
              .lines()
              .takeWhile(line -> !line.equals(Demo.READY))
              .toList();
      List<JsonNode> answers = new ArrayList<>();
      for (String line : lines) {
        if (line.strip().startsWith("curl")) {
          Process curl = new ProcessBuilder("sh", "-c", line + " -s --noproxy '*'").start();
          answers.add(new ObjectMapper().readTree(curl.getInputStream()));
          assertEquals(
              0, answers.get(answers.size() - 1).at("/responseHeader/status").asInt(-1), line);
        }
      }
      assertEquals(7, answers.size(), String.join("\n", lines));
      JsonNode page = answers.get(0);
      assertEquals(3, Endpoint.ids(page).size());
      assertEquals(
          List.of("rankExchange", "postings", "postings"),
          page.at("/debug/succinct").findValuesAsText("path"));
      assertTrue(answers.get(1).at("/response/numFound").asInt() > 0);
      assertEquals(3, Endpoint.ids(answers.get(2)).size());
      assertTrue(answers.get(3).at("/histogram/ts/counts/5").asInt() > 0);
      assertEquals(List.of("42"), Endpoint.ids(answers.get(5)));
      for (int search : new int[] {1, 2, 3, 5}) {
        // Only a deep page has an exchange of ranks. The others' work is all on the shards.
        JsonNode debug = answers.get(search).at("/debug/succinct/shards");
        assertEquals(Set.of("postings"), Set.copyOf(debug.findValuesAsText("path")), "" + debug);
      }
    } finally {
      demo.destroy();
      demo.waitFor();
    }
    try (Stream<Path> left = Files.list(temp)) {
      assertEquals(
          List.of(), left.filter(path -> path.toString().contains("succinct-demo")).toList());
    }
  }
}
