package dev.succinct.solr.update;

import static dev.succinct.solr.update.Tags.assertError;
import static dev.succinct.solr.update.Tags.update;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import dev.succinct.update.KeywordUpdates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.IOFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One node on the configset of release 0.1.0, with a stock core as the oracle. */
class AtomicUpdatesTest {
  private static final String EXTRA =
      """
      <field name="hits" type="long" indexed="false" stored="false"/>
      <field name="hidden" type="text" stored="false"/>
      <field name="acl" type="updatable" multiValued="true" stored="false"/>
      <field name="_root_" type="string" stored="false"/>
      <field name="_nest_path_" type="path"/>
      <fieldType name="path" class="solr.NestPathField"/>
      """;

  @TempDir static Path home;
  private static SolrNode node;
  private static ConfigSet config;
  private static Endpoint ours;
  private static Endpoint stock;

  @BeforeAll
  static void start() throws Exception {
    node = SolrNode.start(home);
    config =
        Configs.release()
            .addToSchema(EXTRA)
            .replaceInConfig("${solr.autoCommit.maxTime:15000}", "-1");
    // An index sort does not go with child documents.
    config = config.unsorted();
    ours = node.createCore("ours", config);
    stock = node.createCore("stock", config.stock());
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @BeforeEach
  void load() {
    both(
        core -> {
          core.deleteByQuery("*:*");
          core.add(Tags.docs());
          core.commit();
        });
  }

  private static void both(Consumer<Endpoint> action) {
    action.accept(ours);
    action.accept(stock);
  }

  private static void same(Function<Endpoint, ?> read) {
    assertEquals(read.apply(stock), read.apply(ours));
  }

  private static <T> T inSearcher(IOFunction<SolrIndexSearcher, T> read) throws IOException {
    try (SolrCore core = node.jetty().getCoreContainer().getCore("ours")) {
      return core.withSearcher(read);
    }
  }

  private static int pendingDocs() throws IOException {
    return inSearcher(searcher -> KeywordUpdates.pendingDocs(searcher.getRawReader()));
  }

  @Test
  void theDocumentStaysInPlace() throws IOException {
    ours.add(List.of(Map.of("id", "a", "hidden", "needle", "tags", "old")));
    ours.add(
        List.of(
            update("a", "add", "new"),
            update("d1", "set", null),
            Map.of("id", "a", "acl", Map.of("add", "staff"), "hits", Map.of("inc", 1))),
        "update.partial.requireInPlace",
        true);
    ours.commit();
    assertEquals(
        List.of("a"),
        Endpoint.ids(ours.select("q", "+hidden:needle +tags:new +tags:old +acl:staff")));
    assertEquals(Tags.DOCS + 1, inSearcher(SolrIndexSearcher::maxDoc));

    ours.add(List.of(update("d2", "set", "last")));
    ours.optimize();
    assertEquals(0, pendingDocs());
    ours.add(List.of(update("d3", "set", "last")));
    ours.commit();
    assertEquals(1, pendingDocs());
    ours.add(List.of(update("d4", "set", "last")));
    ours.optimize();
    assertEquals(0, pendingDocs());
    assertEquals(3, Endpoint.ids(ours.select("q", "tags:last")).size());
  }

  @Test
  void changesThatPileUpAreFolded() throws Exception {
    ours.add(IntStream.range(0, 30).mapToObj(i -> update("d" + i, "add", "x")).toList());
    Tags.await(
        () -> {
          ours.commit();
          return pendingDocs() == 0;
        });
    assertEquals(30, ours.select("q", "tags:x").at("/response/numFound").asInt());
  }

  @Test
  void randomUpdatesMatchStock() {
    Random random = new Random(7);
    for (int step = 1; step <= (Boolean.getBoolean("tests.nightly") ? 5000 : 160); step++) {
      Map<String, Object> update = new HashMap<>(Tags.randomUpdate(random));
      Object id = update.get("id");
      switch (random.nextInt(14)) {
        case 0 -> update.put("title", Map.of("set", "step " + step));
        case 1 -> update.put("hits", Map.of("inc", 1));
        case 2 -> update.putAll(Map.of("tags", List.of("t1"), "ts", step));
        case 3 -> update.putAll(Map.of("tags", List.of("t2"), "hits", Map.of("inc", 1)));
        case 4 -> update.put("tags", Map.of("removeregex", "t1.*"));
        case 5, 6 -> {
          update.remove("tags");
          update.put("hits", Map.of("inc", 1));
        }
        case 7 -> {
          update.remove("tags");
          update.put("title", Map.of("set", "only"));
        }
        case 8 -> both(core -> core.post("/update", Map.of("delete", id)));
        default -> {}
      }
      both(core -> core.add(List.of(update)));
      same(core -> Tags.of(core.get("/get", "id", id).get("doc")));
      if (step % 9 == 0) {
        same(Tags::realTime);
        same(core -> Tags.of(core.get("/get", "ids", id, "fl", "tags").at("/response/docs/0")));
        assertEquals(
            Tags.of(stock.get("/get", "id", id).get("doc")),
            Tags.of(ours.get("/get", "id", id, "fl", "t:tags").get("doc"), "t"));
      }
      if (step % 40 == 0) {
        both(Endpoint::commit);
        compareSearches();
      }
    }
  }

  private static void compareSearches() {
    same(core -> Tags.searched(core, false));
    for (String method : List.of("enum", "fc", "fcs", "uif")) {
      same(
          core ->
              core.select(
                      "q",
                      "*:*",
                      "facet",
                      true,
                      "facet.field",
                      "tags",
                      "facet.method",
                      method,
                      "facet.mincount",
                      1)
                  .get("facet_counts"));
    }
    same(
        core ->
            core.select("q", "-tags:t1", "json.facet", "{t:{terms:tags},u:'unique(tags)'}")
                .get("facets"));
    same(
        core ->
            Endpoint.ids(
                core.select("q", "*:*", "fq", "tags:t1*", "sort", "field(tags,max) desc, id asc")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tags:t1",
        "tags:n*",
        "tags:[m TO o]",
        "tags:/t[12]/",
        "tags:neww~1",
        "tags:*",
        "-tags:*",
        "+tags:new -tags:t2",
        "{!term f=tags}new",
        "{!terms f=tags}new,t1",
        "{!terms f=tags method=docValuesTermsFilterPerSegment}new,t1",
        "{!prefix f=tags}ne",
        "{!frange l=1}termfreq(tags,new)",
        "{!bool must=tags:new}",
        "{!edismax qf=tags}new"
      })
  void deleteByQueryActsOnCurrentValues(String query) {
    both(
        core -> {
          core.add(List.of(update("d1", "set", List.of()), update("d0", "add", "new")));
          core.commit();
          core.add(
              List.of(update("d4", "remove", "t1"), update("d5", "add", List.of("t1", "new"))));
          core.deleteByQuery(query);
          core.add(List.of(update("d10", "add", List.of("t1", "new"))));
          core.commit();
        });
    same(core -> Tags.searched(core, false));
    assertTrue(Tags.searched(ours, false).size() < Tags.DOCS);
  }

  @Test
  void aStaleVersionConflicts() {
    long version = ours.get("/get", "id", "d1").at("/doc/_version_").asLong();
    List<Map<String, Object>> update =
        List.of(Map.of("id", "d1", "_version_", version, "tags", Map.of("set", "won")));
    ours.add(update);
    assertError(
        409,
        "version conflict",
        () ->
            ours.add(
                List.of(Map.of("id", "d1", "_version_", version, "tags", Map.of("set", "lost")))));
    assertError(
        409,
        "not found",
        () -> ours.add(List.of(Map.of("id", "none", "_version_", 1, "tags", Map.of("set", "x")))));
    assertEquals(Set.of("won"), Tags.realTime(ours).get("d1"));
  }

  @Test
  void concurrentAddsLoseNothing() {
    IntStream.range(0, 4)
        .mapToObj(
            t -> CompletableFuture.runAsync(() -> addMany(t), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertEquals(80, Tags.realTime(ours).get("d0").size());
  }

  private static void addMany(int thread) {
    for (int i = 0; i < 20; i++) {
      ours.add(List.of(update("d0", "add", thread + "-" + i)), "commit", thread == 0 && i % 5 == 0);
    }
  }

  @Test
  void parentsAndChildrenKeepEachOthersChanges() {
    both(
        core -> {
          core.add(
              List.of(
                  Map.of("id", "p", "tags", "a", "kids", List.of(Map.of("id", "c", "tags", "b")))));
          core.commit();
          assertError(400, "_root_", () -> core.add(List.of(update("c", "add", "z"))));
          core.add(List.of(update("p", "add", "x")));
          core.add(List.of(Map.of("id", "c", "_root_", "p", "tags", Map.of("add", "y"))));
          core.add(List.of(update("p", "remove", "a")));
          core.commit();
          assertEquals(
              Map.of("p", Set.of("x"), "c", Set.of("b", "y")),
              Tags.byId(core.select("q", "_root_:p")));
        });
  }

  @Test
  void badUpdatesAreRefused() {
    assertError(400, "not inc", () -> ours.add(List.of(update("d1", "inc", 1))));
    assertError(400, "bad removeregex", () -> ours.add(List.of(update("d1", "removeregex", "("))));
    assertError(400, "32766", () -> ours.add(List.of(update("d1", "add", "v".repeat(40_000)))));
    assertError(
        400,
        "10000",
        () -> ours.add(List.of(update("d1", "add", IntStream.range(0, 10_000).boxed().toList()))));
    assertError(
        400,
        "internal",
        () -> ours.add(List.of(Map.of("id", "d1", "_succinct_0_tags", Map.of("set", "AQAA")))));
    assertError(
        400, "internal", () -> ours.add(List.of(Map.of("id", "d1", "_succinct_0_tags", "AQAA"))));
    assertError(
        400, "internal", () -> ours.add(List.of(Map.of("id", "d1", "_succinct_1_tags", "AQAA"))));
    same(Tags::realTime);
  }

  @Test
  void aBackupHasTheChanges() throws Exception {
    ours.add(List.of(update("d1", "set", "saved")));
    ours.commit();
    Map<String, Set<String>> saved = Tags.searched(ours, false);
    String location = Files.createDirectories(home.resolve("backups")).toString();
    node.root()
        .get(
            "/admin/cores",
            "action",
            "BACKUPCORE",
            "core",
            "ours",
            "name",
            "b",
            "location",
            location,
            "incremental",
            false);
    Endpoint restored = node.createCore("restored", config);
    restored.get("/replication", "command", "restore", "name", "b", "location", location);
    Tags.await(() -> saved.equals(Tags.searched(restored, false)));
    node.reload("restored");
    restored.add(List.of(update("d1", "add", "more")));
    assertEquals(Set.of("saved", "more"), Tags.realTime(restored).get("d1"));
  }
}
