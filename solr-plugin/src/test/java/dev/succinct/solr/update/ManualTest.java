package dev.succinct.solr.update;

import static dev.succinct.solr.harness.Running.SUCCINCT_CODEC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/solr.md and docs/solr-updates.md, with the XML and the requests that they print, on
 * a populated core that is modelled on {@code _default}.
 */
class ManualTest {
  private static final String NAME = "books";
  private static final int DOCS = 60;
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");

  private SolrNode node;
  private Endpoint core;
  private Path conf;

  @Test
  void aTagChangesAndNoDocumentIsReindexed(@TempDir Path home) throws Exception {
    assumeTrue(new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0);
    try (SolrNode started = SolrNode.start(home)) {
      node = started;
      core = node.createCore(NAME, Configs.stock());
      conf = home.resolve(NAME).resolve("conf").resolve("solrconfig.xml");
      core.add(IntStream.range(0, DOCS).mapToObj(ManualTest::book).toList(), "commit", true);

      String line = blocks("solr.md", "Turning it on", "xml").get(0);
      edit(Configs.CODEC, line);
      node.reload(NAME);
      search();
      tryAnIndexSort();

      List<String> edits = blocks("solr-updates.md", "Setting it up", "xml");
      assertEquals(2, edits.size());
      edit("<indexConfig>", edits.get(0).replace("</indexConfig>", ""));
      edit("<processor class=\"solr.DistributedUpdateProcessorFactory\"/>", edits.get(1));
      node.reload(NAME);
      curl("Setting it up");
      JsonNode found = curl("Updating");
      assertEquals(
          "[\"fiction\",\"urgent\",\"legal\"]", found.at("/response/docs/0/tags").toString());
      assertChangedInPlace();

      edit(
          line,
          blocks("solr.md", "Settings", "xml").get(0)
              + blocks("solr-updates.md", "Without the one line", "xml").get(0));
      node.reload(NAME);
      curl("Updating");
      assertChangedInPlace();

      curl("Turning it off");
      JsonNode status = core.get("/admin/succinct");
      assertEquals(0, status.at("/pending/docs").asInt(-1));
      assertTrue(status.get("codecs").has(SUCCINCT_CODEC));
      assertFalse(core.get("/schema").toString().contains("succinct"));
      Files.writeString(conf, Configs.stock().solrconfig());
      node.reload(NAME);
      assertEquals(List.of("doc-7"), Endpoint.ids(core.select("q", "+tags:urgent -tags:draft")));
      assertEquals(5, core.get("/get", "id", "doc-7").at("/doc/tags").size());
    }
  }

  private static Map<String, Object> book(int i) {
    return Map.of(
        "id", "doc-" + i,
        "ts", i * 4,
        "tags", List.of("fiction", "draft"),
        "shelf_ss", "attic",
        "topics", "europa",
        "hidden", "needle",
        "guessed", "A field that schemaless mode adds");
  }

  /** Runs every request that solr.md prints as bare parameters. */
  private void search() throws IOException {
    List<String> requests =
        blocks("solr.md", "", "").stream().filter(block -> block.startsWith("q=")).toList();
    assertTrue(requests.size() >= 2);
    for (String request : requests) {
      JsonNode answer =
          core.select(
              Arrays.stream((request + "&debug=query").split("[&=]"))
                  .map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8))
                  .toArray());
      assertTrue(answer.at("/debug/succinct").size() > 0, request);
      if (request.contains("sample=")) {
        assertEquals(DOCS, answer.at("/sample/population").asInt());
      } else if (request.contains("histogram=")) {
        assertEquals("[25,25,10]", answer.at("/histogram/ts/counts").toString());
      }
    }
  }

  private void tryAnIndexSort() throws IOException {
    String before = Files.readString(conf);
    edit(
        "<indexConfig>",
        blocks("solr.md", "An index sort", "xml").get(0).replace("</indexConfig>", ""));
    assertThrows(HttpError.class, () -> node.reload(NAME));
    String reason =
        node.root().get("/admin/cores", "action", "STATUS").at("/initFailures/" + NAME).asText();
    assertTrue(reason.contains("reindex into an empty core"), reason);

    Endpoint empty =
        node.createCore("empty", new ConfigSet(Files.readString(conf), Configs.stock().schema()));
    empty.add(List.of(book(2), book(1)), "commit", true);
    assertEquals(List.of("doc-1", "doc-2"), Endpoint.ids(empty.select("q", "*:*")));
    Files.writeString(conf, before);
  }

  private void assertChangedInPlace() {
    JsonNode index = core.get("/admin/luke", "numTerms", 0, "show", "index").get("index");
    assertEquals(DOCS, index.get("maxDoc").asInt());
    assertEquals(1, core.get("/admin/succinct").at("/pending/docs").asInt());
    assertEquals(List.of("doc-7"), Endpoint.ids(core.select("q", "+hidden:needle -tags:draft")));
    JsonNode marked = core.select("q", "tags:urgent", "hl", true, "hl.fl", "tags");
    assertTrue(marked.at("/highlighting/doc-7/tags").toString().contains("<em>urgent</em>"));
  }

  private void edit(String target, String replacement) throws IOException {
    ConfigSet config = new ConfigSet(Files.readString(conf), "");
    Files.writeString(conf, config.replaceInConfig(target, replacement).solrconfig());
  }

  /** Runs the commands of a section of solr-updates.md, and returns the last answer. */
  private JsonNode curl(String section) throws Exception {
    JsonNode answer = null;
    for (String block : blocks("solr-updates.md", section, "sh")) {
      for (String command : block.split("\n(?=curl)", -1)) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command + " -s --noproxy '*'");
        shell.environment().put("CORE", core.url());
        answer = new ObjectMapper().readTree(shell.start().getInputStream());
        assertEquals(0, answer.at("/responseHeader/status").asInt(-1), command + answer);
      }
    }
    return answer;
  }

  /** The code blocks in one language under a heading, or in the whole page. */
  private static List<String> blocks(String page, String heading, String language)
      throws IOException {
    Path root = Path.of("").toAbsolutePath();
    while (!Files.exists(root.resolve("docs").resolve(page))) {
      root = root.getParent();
    }
    String text = Files.readString(root.resolve("docs").resolve(page));
    if (!heading.isEmpty()) {
      text = text.split("\n## " + heading + "\n", 2)[1].split("\n## ", 2)[0];
    }
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2).strip())
        .toList();
  }
}
