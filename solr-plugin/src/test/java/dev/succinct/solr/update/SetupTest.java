package dev.succinct.solr.update;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes to a schema or a configuration: each either works, or is refused and changes nothing. */
class SetupTest {
  private static final String ADD_TYPE =
      "add-field-type:{name:updatable, multiValued:true, class:'"
          + UpdatableStrField.class.getName()
          + "'}";
  private static final String TAGS = "replace-field:{name:tags, type:updatable}";
  private static final String DYNAMIC = "replace-dynamic-field:{name:'*_ss', type:updatable}";

  @TempDir static Path home;
  private static SolrNode node;

  @BeforeAll
  static void start() throws Exception {
    node = SolrNode.start(home);
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  private static void assertRefused(String advice, Executable call) {
    String message = assertThrows(HttpError.class, call).getMessage();
    assertTrue(message.contains(advice), message);
  }

  private static void assertSchemaCallRefused(String name, String advice, String operations)
      throws IOException {
    Endpoint core = node.core(name);
    Path file = home.resolve(name).resolve("conf").resolve("managed-schema.xml");
    String saved = Files.readString(file);
    Object running = core.get("/schema").get("schema");
    assertRefused(advice, () -> core.post("/schema", "{" + operations + "}"));
    assertEquals(saved, Files.readString(file), operations);
    assertEquals(running, core.get("/schema").get("schema"), operations);
  }

  private static void inPlace(Endpoint core, String json) {
    core.post("/update", json, "update.partial.requireInPlace", true);
  }

  /** Changes a tag of doc 1 in place, and checks all that must see it. */
  private static void assertUpdatesWork(Endpoint core) {
    core.post("/update", "[{id:1, tags:[staff]}, {id:2, tags:[staff]}]", "commit", true);
    inPlace(core, "[{id:1, tags:{set:nobody}}]");
    assertEquals(Set.of("nobody"), Tags.of(core.get("/get", "id", 1).get("doc")));
    core.deleteByQuery("tags:staff");
    core.commit();
    assertEquals(Map.of("1", Set.of("nobody")), Tags.searched(core, false));
  }

  @Test
  void aRefusedSchemaCallChangesNothing() throws IOException {
    Endpoint core = node.createCore("api", Configs.prepared());
    core.post("/update", "[{id:1, guessed:'some text', a_t:word}]", "commit", true);
    core.post("/schema", "{" + ADD_TYPE + "," + TAGS + "}");
    for (String[] call :
        new String[][] {
          {"needs multiValued", "replace-field:{name:tags, type:updatable, multiValued:false}"},
          {
            "needs docValues",
            "replace-dynamic-field:{name:'*_ss', type:updatable, docValues:false}"
          },
          {"a suffix of at most", "add-dynamic-field:{name:'*_permissions', type:updatable}"},
          {"'guessed' is in the index", "replace-field:{name:guessed, type:updatable}"},
          {"'a_t' is in the index", "replace-dynamic-field:{name:'*_t', type:updatable}"},
          {"_version_ with", "replace-field:{name:_version_, type:plong}"},
          {"are internal", "replace-dynamic-field:{name:'_succinct_0_*', type:string}"},
          {"are internal", "replace-field-type:{name:_succinct_companion, class:solr.StrField}"},
          {"is internal", "add-field:{name:_succinct_0_tags, type:string}"},
        }) {
      assertSchemaCallRefused("api", call[0], call[1]);
    }
    assertUpdatesWork(core);

    inPlace(core, "[{id:1, tags:{add:logged}}]");
    core.post("/schema", "{add-copy-field:{source:'*', dest:_text_}}");
    core.post("/update", "[{id:1, tags:{remove:nobody}}]", "commit", true);
    assertEquals(List.of("1"), Endpoint.ids(core.select("q", "+_text_:logged -_text_:nobody")));
  }

  @Test
  void changesOutliveTheFieldsThatHeldThem() throws IOException {
    Endpoint core = node.createCore("off", Configs.prepared());
    core.post("/schema", "{" + ADD_TYPE + "," + TAGS + "}");
    core.post("/update", "[{id:1, tags:[staff]}, {id:2, tags:[staff]}, {id:3}]");
    inPlace(core, "[{id:1, tags:{set:nobody}}]");
    core.post(
        "/schema",
        "{replace-field:{name:tags, type:strings}, delete-field-type:{name:updatable},"
            + " delete-dynamic-field:{name:'_succinct_0_*'}}");
    assertEquals(Set.of("nobody"), Tags.of(core.get("/get", "id", 1).get("doc")));
    core.deleteByQuery("tags:staff");
    core.commit();
    assertEquals(Map.of("1", Set.of("nobody"), "3", Set.of()), Tags.searched(core, false));
  }

  @Test
  void aSchemaCallIsRefusedWhileTheConfigurationLacksAPart() throws IOException {
    node.createCore("lacking", Configs.stock());
    assertSchemaCallRefused("lacking", "succinct.xml", ADD_TYPE + "," + TAGS);
    node.configure("lacking", Configs.stock().replaceInConfig(Configs.CODEC, ConfigSet.INCLUDE));
    node.reload("lacking");
    assertSchemaCallRefused("lacking", "FoldingMergePolicyFactory", ADD_TYPE + "," + TAGS);
    node.core("lacking").post("/schema", "{" + ADD_TYPE + "}");
    assertSchemaCallRefused("lacking", "FoldingMergePolicyFactory", DYNAMIC);
  }

  @Test
  void noConfigCallTakesAPartAway() throws IOException {
    Endpoint core = node.createCore("config", Configs.updatable());
    core.post(
        "/config",
        "{set-user-property:{update.autoCreateFields:'false'},"
            + " update-searchcomponent:{name:get, class:solr.RealTimeGetComponent},"
            + " update-queryparser:{name:currentValues, class:solr.LuceneQParserPlugin}}");
    assertUpdatesWork(core);
    // The field that stands in for the parser does not run a user's text as a query.
    String text = "_succinct_0_:\"*:*\"";
    assertEquals(List.of(), Endpoint.ids(core.select("q", text, "defType", "edismax")));
  }

  @Test
  void aRefusedConfigCallChangesNothing() throws IOException {
    Endpoint core = node.createCore("refused", Configs.prepared());
    String add = "{add-searchcomponent:{class:dev.succinct.solr.SuccinctQueryComponent, ";
    assertRefused("give it name", () -> core.post("/config", add + "name:pager}}"));
    assertRefused("cacheMB must", () -> core.post("/config", add + "name:query, cacheMB:-1}}"));
    assertFalse(Files.exists(home.resolve("refused/conf/configoverlay.json")));
    node.reload("refused");
  }

  @Test
  void aFieldThatWasStoredNeverShowsARevokedValue() throws IOException {
    Endpoint core = node.createCore("once", Configs.prepared());
    core.post("/update", "[{id:1, tags:[staff, all]}]", "commit", true);
    core.post(
        "/schema",
        "{"
            + ADD_TYPE
            + ", replace-field:{name:tags, type:updatable, stored:false},"
            + " add-field:{name:doc_descendent_path, type:updatable}}");
    inPlace(core, "[{id:1, tags:{remove:staff}, doc_descendent_path:{add:shadowed}}]");
    core.commit();
    assertEquals(Map.of("1", Set.of("all")), Tags.searched(core, false));
    core.post("/update", "[{id:1, n_l:{set:1}}]", "commit", true);
    assertEquals(
        List.of("1"),
        Endpoint.ids(core.select("q", "+doc_descendent_path:shadowed +tags:all -tags:staff")));
  }

  @Test
  void pendingChangesKeepTheReaderFactoryInTheConfiguration() throws IOException {
    Endpoint core = node.createCore("pending", Configs.updatable());
    core.add(Stream.of(1, 2, 3).map(id -> Map.of("id", id)).toList(), "commit", true);
    core.post("/update", "[{id:1, tags:{add:x}}]", "commit", true);
    String codec = "<codecFactory class='dev.succinct.solr.SuccinctCodecFactory'/>";
    node.configure("pending", Configs.stock().replaceInConfig(Configs.CODEC, codec));
    assertThrows(HttpError.class, () -> node.reload("pending"));
    String reason = node.root().get("/admin/cores").at("/initFailures/pending").asText();
    assertTrue(reason.contains("until an optimize has folded them"), reason);
    assertEquals(List.of("1"), Endpoint.ids(core.select("q", "tags:x")));
  }

  static Stream<Arguments> mistakes() {
    ConfigSet good = ConfigSet.shipped();
    String folding = FoldingMergePolicyFactory.class.getName();
    String version = "name=\"_version_\" type=\"long\"";
    return Stream.of(
        Arguments.of(
            "needs multiValued=", good.replaceInSchema(" multiValued=\"true\" stored", " stored")),
        Arguments.of(
            "_version_ with", good.replaceInSchema(version + " indexed=\"false\"", version)),
        Arguments.of("<updateLog/>", good.replaceInConfig("<updateLog/>", "")),
        Arguments.of(
            "KeywordReaderFactory",
            new ConfigSet(
                good.solrconfig().replaceAll("<indexReaderFactory.*", ""), good.schema())),
        Arguments.of("succinct.xml", new ConfigSet(good.stock().solrconfig(), good.schema())),
        Arguments.of(
            "chain 'other'",
            good.addToConfig(
                """
                <updateRequestProcessorChain name="other">
                  <processor class="solr.NoOpDistributingUpdateProcessorFactory"/>
                  <processor class="solr.RunUpdateProcessorFactory"/>
                </updateRequestProcessorChain>""")),
        Arguments.of(
            "FoldingMergePolicyFactory",
            good.replaceInConfig(folding, "org.apache.solr.index.UpgradeIndexMergePolicyFactory")),
        Arguments.of(
            "foldRatio",
            good.replaceInConfig(folding, folding + "</str><str name=\"inner.foldRatio\">2")),
        Arguments.of(
            "remove one of the two",
            good.addToConfig("<searchComponent name='query' class='solr.QueryComponent'/>")),
        Arguments.of("index sort", good.replaceInConfig("ts asc", "tags asc")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void aMisconfiguredCoreDoesNotLoad(String fix, ConfigSet config) {
    assertRefused(
        fix, () -> node.createCore("bad" + Integer.toHexString(config.hashCode()), config));
  }
}
