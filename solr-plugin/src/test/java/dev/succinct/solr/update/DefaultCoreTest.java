package dev.succinct.solr.update;

import static dev.succinct.solr.update.Tags.assertError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.solr.core.SolrCore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One node with cores modelled on {@code _default}: one with the plugin, and stock as its oracle.
 */
class DefaultCoreTest {
  private static final String IN_PLACE = "update.partial.requireInPlace";
  private static final String COPY_TAGS =
      """
      <updateProcessor name="copy-tags" class="solr.CloneFieldUpdateProcessorFactory">
        <str name="source">tags</str>
        <str name="dest">seen_str</str>
      </updateProcessor>""";

  @TempDir static Path home;
  private static SolrNode node;
  private static Endpoint ours;
  private static Endpoint stock;
  private static Duel duel;

  @BeforeAll
  static void start() throws Exception {
    node = SolrNode.start(home);
    ours = node.createCore("ours", Gates.addTo(Configs.updatable()).addToConfig(COPY_TAGS));
    stock = node.createCore("stock", Configs.stock().addToConfig(COPY_TAGS));
    duel = new Duel(stock, ours, core -> node.reload(core.equals(ours) ? "ours" : "stock"));
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @BeforeEach
  void clear() {
    both(core -> core.deleteByQuery("*:*"));
  }

  private static void both(Consumer<Endpoint> action) {
    duel.both(action);
  }

  private static void send(String json, Object... params) {
    both(core -> core.post("/update", json, params));
  }

  private static List<String> ids(Endpoint core, String query) {
    return Endpoint.ids(core.select("q", query, "sort", "id asc", "fl", "id"));
  }

  private static void assertSameDocs() {
    both(Endpoint::commit);
    duel.same("docs", core -> Duel.docs(core.select("q", "*:*")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"_childDocuments_", "kids"})
  void aParentInTheLogKeepsItsChildren(String label) {
    send("[{id:p, tags:[a], " + label + ":[{id:k1},{id:k2}]}]");
    send("[{id:p, tags:{add:b}}]");
    send("[{id:p, n_l:{set:1}}]");
    assertSameDocs();
    assertEquals(List.of("k1", "k2", "p"), ids(ours, "*:*"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aParentWhoseChildrenSolrWouldDropStaysInPlace(boolean committed) {
    send("[{id:p, tags:[a], _childDocuments_:[{id:k1},{id:k2}]}]", "commit", committed);
    send("[{id:p, hits:{inc:1}}]");
    send("[{id:p, tags:{add:b}}]", "commit", true);
    assertEquals(List.of("p"), ids(stock, "*:*"));
    assertEquals(List.of("k1", "k2", "p"), ids(ours, "*:*"));
    assertEquals(List.of("p"), ids(ours, "tags:b"));
  }

  @Test
  void aChildIsWrittenUnderTheVersionThatItShows() {
    send("[{id:p, tags:[a], kids:[{id:k, tags:[c]}]}]", "commit", true);
    assertError(
        400, "children", () -> ours.post("/update", "[{id:p, tags:{add:b}}]", IN_PLACE, true));
    send("[{id:p, tags:{add:b}}]", "commit", true);
    both(
        core -> {
          JsonNode version = core.select("q", "id:k").at("/response/docs/0/_version_");
          core.post("/update", "[{id:k, _root_:p, _version_:" + version + ", tags:{add:d}}]");
        });
    assertSameDocs();
  }

  @Test
  void aStoredFieldKeepsItsOrderAndRepeats() {
    send("[{id:1, tags:[z,a,z], b_ss:[y,x], hidden:needle}]", "commit", true);
    for (String update :
        List.of("tags:{add:[m,a]}", "tags:{remove:z}", "b_ss:{add:w}", "c_ss:{add:v}")) {
      ours.post("/update", "[{id:1, " + update + "}]", IN_PLACE, true);
      stock.post("/update", "[{id:1, " + update + "}]");
      duel.same(update, core -> Duel.docs(core.get("/get", "ids", 1)));
    }
    assertSameDocs();
    both(Endpoint::optimize);
    assertSameDocs();
    assertEquals("[\"a\",\"z\",\"m\",\"a\"]", ours.get("/get", "id", 1).at("/doc/tags").toString());
    assertEquals(List.of("1"), ids(ours, "+hidden:needle +c_ss:v"));
  }

  @Test
  void aCopyFollowsInPlaceOrTheDocumentIsReindexed() {
    send("[{id:1, topics:[old], labels:[red]}]", "commit", true);
    ours.post("/update", "[{id:1, labels:{set:[blue]}}]", IN_PLACE, true, "commit", true);
    assertEquals(List.of("1"), ids(ours, "+initials:bl -initials:re"));
    for (String field : List.of("topics", "initials")) {
      assertError(
          400,
          "because a copyField",
          () -> ours.post("/update", "[{id:1, " + field + ":{set:[x]}}]", IN_PLACE, true));
    }
    stock.post("/update", "[{id:1, labels:{set:[blue]}}]");
    send("[{id:1, topics:{set:[fresh]}}]");
    assertSameDocs();
    assertEquals(List.of("1"), ids(ours, "+_text_:fresh -_text_:old"));
  }

  @Test
  void aProcessorAfterOursSeesTheWholeDocument() {
    Object[] copied = {"post-processor", "copy-tags"};
    send("[{id:1, tags:[a,b], body_t:text}]", copied);
    both(Endpoint::commit);
    send("[{id:1, tags:{remove:a}}]", copied);
    assertSameDocs();
    assertEquals(List.of("1"), ids(ours, "+seen_str:b -seen_str:a"));
  }

  @Test
  void aStoredFieldBeyondTheLimitsOfACompanionIsReindexed() {
    List<String> many = IntStream.range(0, 10_000).mapToObj(i -> "t" + i).toList();
    both(core -> core.add(List.of(Map.of("id", "1", "tags", many))));
    String update = "[{id:1, tags:{add:more}}]";
    assertError(400, "the limit is", () -> ours.post("/update", update, IN_PLACE, true));
    send(update);
    assertSameDocs();
  }

  @Test
  void aChildIsNotTakenForTheDeletedRootThatHadItsId() {
    send("[{id:k}]");
    send("{delete:k}");
    send("[{id:p, kids:[{id:k, tags:[a]}]}]", "commit", true);
    both(core -> assertError(400, "child", () -> core.post("/update", "[{id:k, tags:{add:b}}]")));
  }

  @Test
  void aGetNeverPairsNewVersionsWithOldValues() {
    ours.post("/update", "[{id:r, tags:[t0]}]", "commit", true);
    for (int i = 1; i <= 3; i++) {
      JsonNode adds =
          ours.post(
              "/update", "[{id:r, tags:{add:t" + i + "}}, {id:r, hits:{inc:1}}]", "versions", true);
      String fields = List.of("tags,_version_", "t*,_v*", "tags,_version_,x:tags").get(i - 1);
      JsonNode doc = ours.get("/get", "id", "r", "fl", fields).get("doc");
      assertEquals(adds.at("/adds/3"), doc.get("_version_"));
      assertEquals(i + 1, doc.get("tags").size());
      assertFalse(doc.has("hits"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fl=id,acl,other:tags", "fq=*:*"})
  void aGetOfSeveralIdsKeepsTheirValuesApart(String param) {
    ours.post("/update", "[{id:1, acl:[one]}, {id:2, acl:[two]}, {id:3}]", "commit", true);
    ours.post("/update", "[{id:2, acl:{set:changed}}]");
    String[] pair = param.split("=", 2);
    JsonNode docs = ours.get("/get", "ids", "1,2", pair[0], pair[1]).at("/response/docs");
    assertEquals("[[\"one\"], [\"changed\"]]", docs.findValues("acl").toString());
  }

  @Test
  void anUpdateAfterARollbackIsNotLost() {
    ours.commit();
    ours.post("/update", "[{id:1, tags:[a]}]");
    ours.post("/update", "{rollback:{}}");
    ours.post("/update", "[{id:1, tags:{add:b}}]", "commit", true);
    assertEquals(Set.of("b"), Tags.searched(ours, false).get("1"));
  }

  @Test
  void aDeleteSeesTheUpdatesThatCameDuringAMerge() throws IOException {
    ours.post("/update", "[{id:spared, tags:[doomed]}, {id:gone}, {id:other}]", "commit", true);
    ours.post("/update", "[{id:last}]", "commit", true);
    try (SolrCore core = node.jetty().getCoreContainer().getCore("ours")) {
      Gates.holdMerge(core);
    }
    ours.post("/update", "[{id:spared, tags:{remove:doomed}}, {id:gone, tags:{add:doomed}}]");
    ours.deleteByQuery("+tags:doomed +" + Gates.END_MERGE);
    ours.commit();
    assertEquals(List.of("last", "other", "spared"), ids(ours, "*:*"));
  }

  /** Last, as it changes the schema. */
  @Nested
  class Model {
    static LongStream seeds() {
      return Duel.seeds(4);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithStock(long seed) {
      duel.run(seed);
    }
  }
}
