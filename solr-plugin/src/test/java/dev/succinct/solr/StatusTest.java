package dev.succinct.solr;

import static dev.succinct.solr.Fixtures.select;
import static dev.succinct.solr.harness.Running.STOCK_CODEC;
import static dev.succinct.solr.harness.Running.SUCCINCT_CODEC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.Running;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The status handler, the metrics, and the query component's settings. */
class StatusTest {
  private static final String COMPONENT =
      "name=\"query\" class=\"dev.succinct.solr.SuccinctQueryComponent\"/>";

  private static SolrNode solr;
  private static int cores;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    solr = SolrNode.start(home);
  }

  @AfterAll
  static void stop() throws IOException {
    solr.close();
  }

  @Test
  void reportsSegmentsAndBytes() throws IOException {
    List<Map<String, Object>> docs = Fixtures.distinctDocs(new Random(1), 2000);
    Endpoint core = solr.createCore("mixed", ConfigSet.shipped().stock());
    core.add(docs.subList(0, 500), "commit", true);
    solr.configure("mixed", ConfigSet.shipped());
    solr.reload("mixed");
    core.add(docs.subList(500, 2000), "commit", true);

    JsonNode status = core.get("/admin/succinct");
    assertEquals(1, status.at("/codecs/" + STOCK_CODEC + "/segments").asInt());
    assertEquals(500, status.at("/codecs/" + STOCK_CODEC + "/maxDoc").asInt());
    assertEquals(1500, status.at("/codecs/" + SUCCINCT_CODEC + "/maxDoc").asInt());
    assertEquals(1, status.at("/fields/text/otherSegments").asInt());
    assertEquals(1, status.at("/fields/text/fastSegments").asInt());
    // Five values spread evenly take at least log2(5) bits a doc.
    long kindBytes = status.at("/fields/kind_s/bytes").asLong();
    assertTrue(kindBytes > 1500 * 2.32 / 8 && kindBytes < 1500, status.toString());
    assertTrue(
        status.at("/fields/text/bytes").asLong()
            < status.at("/codecs/" + SUCCINCT_CODEC + "/bytes").asLong());
    if (Running.SOLR_10) {
      assertEquals(
          1500, metric("index", "core=mixed section=codecs type=maxDoc name=" + SUCCINCT_CODEC));
      assertEquals(kindBytes, metric("index", "core=mixed section=fields name=kind_s type=bytes"));
      return;
    }
    JsonNode metric = metrics("mixed").get("INDEX.succinct");
    assertEquals(status.get("codecs"), metric.get("codecs"));
    assertEquals(status.get("fields"), metric.get("fields"));
  }

  @Test
  void reportsChangesUntilTheyAreFolded() throws IOException {
    Endpoint core = solr.createCore("pending", ConfigSet.shipped());
    core.add(Fixtures.distinctDocs(new Random(1), 100), "commit", true);
    for (String id : List.of("d1", "d2", "d1")) {
      core.add(List.of(Map.of("id", id, "tags", Map.of("add", "red"))), "commit", true);
    }
    assertEquals(
        "{\"docs\":2,\"segments\":1}", core.get("/admin/succinct").get("pending").toString());
    core.optimize();
    assertEquals(
        "{\"docs\":0,\"segments\":0}", core.get("/admin/succinct").get("pending").toString());
  }

  @Test
  void countsHitsAndMissesThroughAReload() throws IOException {
    Endpoint core = solr.createCore("paths", ConfigSet.shipped());
    core.add(Fixtures.distinctDocs(new Random(1), 100), "commit", true);
    select(core, "q=w2&sort=ts asc");
    solr.reload("paths");
    select(core, "q=w2 w3&sort=ts asc&start=1000");
    select(core, "q=w2 w3&sort=ts asc&start=2000");
    select(core, "q=w2&sort=size_i asc");
    select(core, "q=w2&rows=0&histogram=size_i&histogram.edges=0,9");

    JsonNode status = core.get("/admin/succinct");
    assertEquals("{\"hits\":3,\"misses\":1}", status.at("/paths/page").toString());
    assertEquals("{\"hits\":1,\"misses\":0}", status.at("/paths/count").toString());
    assertEquals("{\"hits\":0,\"misses\":1}", status.at("/paths/histogram").toString());
    assertEquals(1, status.at("/cache/misses").asInt());
    assertEquals(1, status.at("/cache/hits").asInt());
    if (Running.SOLR_10) {
      assertEquals(3, metric("paths_total", "core=paths ops=page result=hits"));
      assertEquals(1, metric("paths_total", "core=paths ops=page result=misses"));
      // The gauge of the core from before the reload would say 0.
      assertEquals(1, metric("cache", "core=paths type=hits"));
      return;
    }
    JsonNode metrics = metrics("paths");
    assertEquals(3, metrics.path("QUERY.succinct.page.hits").asInt());
    assertEquals(1, metrics.path("QUERY.succinct.page.misses").asInt());
    assertEquals(status.get("cache"), metrics.get("QUERY.succinct.cache"));
  }

  @Test
  void setsOutliveACommitBehindSolrsWrappersAndOurs() throws IOException {
    Endpoint core =
        solr.createCore(
            "wrapped",
            ConfigSet.shipped()
                .addToSchema(
                    "<field name='old' type='string' docValues='false' uninvertible='true'/>"));
    List<Map<String, Object>> docs = Fixtures.distinctDocs(new Random(1), 100);
    docs.get(0).put("old", "x");
    core.add(docs, "commit", true);
    core.add(List.of(Map.of("id", "d1", "tags", Map.of("add", "red"))), "commit", true);
    String page = "q=\"all w2\"&sort=ts asc&start=1000";
    select(core, page);
    core.add(List.of(Map.of("id", "later", "ts", 0)), "commit", true);
    select(core, page);
    assertEquals(1, core.get("/admin/succinct").at("/cache/hits").asInt());
  }

  @Test
  void aCacheOfNoBytesKeepsNothing() throws IOException {
    String setting = COMPONENT.replace("/>", "><int name='cacheMB'>0</int></searchComponent>");
    Endpoint core =
        solr.createCore("uncached", ConfigSet.shipped().replaceInConfig(COMPONENT, setting));
    core.add(Fixtures.distinctDocs(new Random(1), 100), "commit", true);
    select(core, "q=w2 w3&sort=ts asc&start=1000");
    JsonNode cache = core.get("/admin/succinct").get("cache");
    assertEquals(1, cache.get("misses").asInt());
    assertEquals(0, cache.get("size").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          query | <int name="cacheMB">-1</int> | cacheMB must be a whole number
          query | <int name="cache">1</int>    | unknown setting 'cache'
          pager | <int name="cacheMB">1</int>  | give it name="query"
          """)
  void aWrongSettingStopsTheCore(String name, String setting, String advice) {
    String element =
        COMPONENT.replace("query", name).replace("/>", ">" + setting + "</searchComponent>");
    ConfigSet config = ConfigSet.shipped().replaceInConfig(COMPONENT, element);
    HttpError error = assertThrows(HttpError.class, () -> solr.createCore("bad" + cores++, config));
    assertTrue(error.getMessage().contains(advice), error.getMessage());
  }

  private static double metric(String name, String labels) {
    return solr.root()
        .metric("solr_core_succinct_" + name, labels.replaceAll("=(\\S+)", "=\"$1\"").split(" "));
  }

  private static JsonNode metrics(String core) {
    return solr.root().get("/admin/metrics", "group", "core").at("/metrics/solr.core." + core);
  }
}
