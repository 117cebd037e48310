package dev.succinct.solr;

import static dev.succinct.solr.harness.Running.STOCK_CODEC;
import static dev.succinct.solr.harness.Running.SUCCINCT_CODEC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.internal.FieldAttributes;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecFactoryTest {
  private static final String FAST = "<str name=\"mode\">fast</str>";
  private static final String POSTINGS_FORMAT = "PerFieldPostingsFormat.format";
  private static final String DOC_VALUES_FORMAT = "PerFieldDocValuesFormat.format";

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
  void keepsWhatTheSchemaCodecFactoryOffers() throws IOException {
    String settings =
        """
        <str name="mode">Compact</str>
        <str name="compressionMode">BEST_COMPRESSION</str>
        <lst name="fieldTypeModes"><str name="text">fast</str></lst>
        """;
    String fields =
        """
        <fieldType name="plain" class="solr.StrField" postingsFormat="%s" docValuesFormat="Lucene90"/>
        <fieldType name="wide" class="solr.DenseVectorField" vectorDimension="1100"/>
        <field name="plain" type="plain"/>
        <field name="wide" type="wide"/>
        """
            .formatted(STOCK_CODEC);
    Endpoint core =
        solr.createCore(
            "settings", ConfigSet.shipped().replaceInConfig(FAST, settings).addToSchema(fields));
    // Lucene's own limit is 1,024 dimensions, so this is accepted by Solr's vector format alone.
    List<Float> vector = Collections.nCopies(1100, 0.5f);
    core.add(List.of(Map.of("id", "1", "text", "a b", "plain", "c", "wide", vector)));
    core.commit();

    try (Directory directory = FSDirectory.open(solr.indexDir("settings"));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      SegmentReader segment = (SegmentReader) reader.leaves().get(0).reader();
      FieldInfos infos = segment.getFieldInfos();
      assertEquals("COMPACT", infos.fieldInfo("id").getAttribute(FieldAttributes.MODE));
      assertEquals("FAST", infos.fieldInfo("text").getAttribute(FieldAttributes.MODE));
      assertEquals(STOCK_CODEC, infos.fieldInfo("plain").getAttribute(POSTINGS_FORMAT));
      assertNull(infos.fieldInfo("plain").getAttribute(FieldAttributes.MODE));
      assertEquals(
          "BEST_COMPRESSION",
          segment.getSegmentInfo().info.getAttribute("Lucene90StoredFieldsFormat.mode"));
      assertEquals("Succinct", infos.fieldInfo("id").getAttribute(DOC_VALUES_FORMAT));
      assertEquals("Succinct", infos.fieldInfo("_version_").getAttribute(DOC_VALUES_FORMAT));
      assertEquals("Lucene90", infos.fieldInfo("plain").getAttribute(DOC_VALUES_FORMAT));
    }
  }

  @Test
  void aSchemaNamesTheDocValuesFormatAndDropsItAgain() throws IOException {
    String named = " docValuesFormat=\"Succinct\"";
    ConfigSet config =
        ConfigSet.shipped().stock().replaceInSchema(" sortMissingLast=\"true\"", named);
    Endpoint core = solr.createCore("named", config);
    core.add(List.of(Map.of("id", "1", "ts", 1, "a_s", "z"), Map.of("id", "2", "a_s", "y")));
    core.commit();
    assertEquals(List.of(STOCK_CODEC), codecs("named"));
    assertEquals("Succinct", docValuesFormat("named", "a_s"));
    assertEquals("Lucene90", docValuesFormat("named", "ts"));
    assertEquals(List.of("2", "1"), Endpoint.ids(core.select("q", "*:*", "sort", "a_s asc")));

    solr.configure("named", config.replaceInSchema(named, ""));
    solr.reload("named");
    core.add(List.of(Map.of("id", "3", "a_s", "x")), "commit", true);
    core.optimize();
    assertEquals("Lucene90", docValuesFormat("named", "a_s"));
    assertEquals(List.of("3", "2", "1"), Endpoint.ids(core.select("q", "*:*", "sort", "a_s asc")));
  }

  @Test
  void theCoreOutlivesAFieldTypeThatHadAMode() throws IOException {
    String modes = "<lst name='fieldTypeModes'><str name='old'>compact</str></lst>";
    Endpoint core =
        solr.createCore(
            "modes",
            ConfigSet.shipped()
                .replaceInConfig(FAST, modes)
                .addToSchema("<fieldType name='old' class='solr.StrField'/>"));
    core.post("/schema", "{delete-field-type:{name:old}}");
    core.add(List.of(Map.of("id", "1")), "commit", true);
    assertEquals(List.of(SUCCINCT_CODEC), codecs("modes"));
  }

  private static String docValuesFormat(String core, String field) throws IOException {
    try (Directory directory = FSDirectory.open(solr.indexDir(core));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(1, reader.leaves().size());
      FieldInfos fields = reader.leaves().get(0).reader().getFieldInfos();
      return fields.fieldInfo(field).getAttribute(DOC_VALUES_FORMAT);
    }
  }

  @Test
  void aStockCoreConvertsAsItMerges() throws IOException {
    ConfigSet config = ConfigSet.shipped();
    Endpoint core = solr.createCore("switch", config.stock());
    core.add(List.of(Map.of("id", "1", "ts", 2, "text", "old"), Map.of("id", "2", "text", "old")));
    // Enough other docs that one delete does not set off a merge.
    core.add(IntStream.range(10, 30).mapToObj(id -> Map.of("id", "" + id)).toList());
    core.commit();
    solr.configure("switch", config);
    solr.reload("switch");
    core.add(List.of(Map.of("id", "3", "ts", 1, "text", "old and new")));
    core.deleteByQuery("id:2");
    core.commit();
    assertEquals(List.of(STOCK_CODEC, SUCCINCT_CODEC), codecs("switch"));
    assertEquals(List.of("3", "1"), Endpoint.ids(core.select("q", "old", "sort", "ts asc")));

    core.optimize();
    assertEquals(List.of(SUCCINCT_CODEC), codecs("switch"));
    assertEquals("Succinct", docValuesFormat("switch", "ts"));
    assertEquals(List.of("3", "1"), Endpoint.ids(core.select("q", "old", "sort", "ts asc")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <str name="mode">tiny</str>                                  | unknown mode 'tiny' for the core; use fast or compact
          <str name="mood">fast</str>                                  | unknown setting 'mood'
          <str name="fieldTypeModes">text</str>                        | write <lst name="fieldTypeModes">
          <lst name="fieldTypeModes"><str name="text">big</str></lst>  | unknown mode 'big' for field type 'text'
          <lst name="fieldTypeModes"><str name="txt">fast</str></lst>  | names 'txt', but the schema's field types are
          """)
  void aWrongSettingStopsTheCore(String setting, String advice) {
    ConfigSet config = ConfigSet.shipped().replaceInConfig(FAST, setting);
    HttpError error = assertThrows(HttpError.class, () -> solr.createCore("bad" + cores++, config));
    assertTrue(error.getMessage().contains(advice), error.getMessage());
  }

  private static List<String> codecs(String core) throws IOException {
    List<String> names = new ArrayList<>();
    try (Directory directory = FSDirectory.open(solr.indexDir(core))) {
      SegmentInfos.readLatestCommit(directory).forEach(s -> names.add(s.info.getCodec().getName()));
    }
    return names;
  }
}
