package dev.succinct.solr;

import static dev.succinct.solr.Fixtures.assertBadRequest;
import static dev.succinct.solr.Fixtures.assertHistogram;
import static dev.succinct.solr.Fixtures.assertPath;
import static dev.succinct.solr.Fixtures.assertSameAsStock;
import static dev.succinct.solr.Fixtures.select;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.SolrNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages, counts, samples and histograms on one node, against a stock core with the same docs. */
class SingleNodeTest {
  private static final int DOCS = 4000;
  private static final String DEEP = "&start=1200";

  private static SolrNode solr;
  private static Endpoint stock;
  private static Endpoint ours;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    solr = SolrNode.start(home);
    // Merges follow sizes in bytes, so without them both cores number their docs alike.
    ConfigSet config =
        ConfigSet.shipped().replaceInConfig("TieredMergePolicyFactory", "NoMergePolicyFactory");
    stock = solr.createCore("stock", config.stock());
    ours = solr.createCore("ours", config.addToConfig(VisitedDocs.CONFIG));
    for (Endpoint core : List.of(stock, ours)) {
      Random random = new Random(1);
      for (int segment = 0; segment < 4; segment++) {
        List<Map<String, Object>> docs = new ArrayList<>();
        for (int i = 0; i < DOCS / 4; i++) {
          // Some IDs recur, which deletes docs; sort values tie, and a few are missing.
          docs.add(Fixtures.doc(random, random.nextInt(4 * DOCS), random.nextInt(1500) - 100));
          docs.get(i).keySet().removeIf(field -> field.equals("ts") && random.nextInt(50) == 0);
        }
        core.add(docs, "commit", true);
      }
    }
  }

  @AfterAll
  static void stop() throws IOException {
    solr.close();
  }

  @Test
  void randomPagesAreStocks() {
    List<String> queries =
        List.of(
            "*:*",
            "all",
            "w2",
            "w200",
            "absent",
            "w2 w3",
            "+w2 -w10",
            "-w3",
            "w*",
            "w2~1",
            "\"all w2\"",
            "kind_s:[k1 TO k3]",
            "ts:[200 TO 900}",
            "w2^=3",
            "{!cache=false}w2 w3");
    List<String> filters =
        List.of(
            "",
            "",
            "ts:[50 TO *]",
            "ts:[* TO 700]",
            "-kind_s:k0",
            "size_i:[10 TO 90]",
            "w3",
            "{!frange l=20}size_i",
            "filter(w2)",
            "{!join from=size_i to=size_i}w200");
    List<String> sorts =
        List.of(
            "ts asc",
            "ts desc",
            "_docid_ asc",
            "_docid_ desc",
            "ts desc,_docid_ desc",
            "",
            "size_i desc",
            "price_f asc,id desc",
            "kind_s desc,when_dt asc",
            "ts asc,ratio_d desc");
    Random random = new Random(2);
    Map<String, Integer> paths = new TreeMap<>();
    for (int i = 0; i < 300; i++) {
      String request =
          ("q=" + queries.get(random.nextInt(queries.size())))
              + ("&fq=" + filters.get(random.nextInt(filters.size())))
              + ("&sort=" + sorts.get(random.nextInt(sorts.size())))
              + ("&start=" + random.nextInt(1 << random.nextInt(13)))
              + ("&rows=" + random.nextInt(12))
              + (random.nextInt(5) == 0 ? "&facet=true&facet.field=kind_s" : "")
              + (random.nextInt(3) > 0 ? "&succinct.minStart=0" : "");
      paths.merge(
          assertSameAsStock(stock, ours, request).findPath("path").asText(), 1, Integer::sum);
    }
    for (String path : List.of("postings", "cachedFilter", "selection", "solr")) {
      assertTrue(paths.getOrDefault(path, 0) > 10, paths.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q=w2&sort=ts asc                                         | postings     | rank and select
          q=w2&fq=ts:[10 TO 1300]&sort=ts desc&start=1200          | postings     | rank and select
          q=*:*&fq=w2 w3&start=1200                                | solr         | prefix of cached filters
          q=*:*&fq=w2&start=1200&fl=id,score                       | postings     | rank and select
          q=*:*&fq=absent&fl=id,score                              | postings     | rank and select
          q=*:*&sort=ts asc&start=2147483640&rows=5                | postings     | rank and select
          q=w200&sort=ts asc&rows=2147483647                       | postings     | rank and select
          q=w2&sort=ts asc&start=1200&timeAllowed=60000            | postings     | rank and select
          q=w2&sort=ts asc&start=1200&fsv=true&fl=id,[docid]       | postings     | rank and select
          q=w2&sort=ts asc&start=1200&hl=true&hl.fl=text           | postings     | rank and select
          q=w2&sort=ts asc&start=1200&facet=true&facet.field=kind_s| postings     | rank and select
          q=w2&sort=ts asc&start=1200&json.facet={x:'max(size_i)'} | postings     | rank and select
          q=w2 w3&sort=ts asc&start=1200                           | cachedFilter | more than a term
          q=w2 w3&sort=ts asc                                      | solr         | below succinct.minStart
          q=w2 w3&sort=ts asc&start=1200&timeAllowed=60000         | solr         | timeAllowed
          q=w2&sort=ts asc&facet=true&facet.field=kind_s           | solr         | facets
          q=w2&start=1200                                          | solr         | depends on scores
          q=w2&sort=ts asc&start=1200&fl=id,score                  | solr         | scores
          q=w2&sort=size_i asc&start=1200                          | selection    | without a heap
          q=w2 w3&fq=-w10&sort=ts asc,id asc&start=1200            | selection    | without a heap
          q=w2&sort=size_i asc                                     | solr         | below succinct.minStart
          q=w2&sort=size_i asc&start=1200&timeAllowed=60000        | solr         | timeAllowed
          q=w2&sort=sum(size_i,1) asc&start=1200                   | solr         | not in the order
          q={!cache=false}w2 w3&sort=ts asc&start=1200             | scan         | may not be cached
          q=w2&sort=ts asc,id asc&cursorMark=*                     | solr         | cursorMark
          q=w2&sort=ts asc&group=true&group.field=kind_s           | solr         | group
          q=w2&sort=ts asc&fq={!collapse field=size_i}             | solr         | post filter
          q=w2&sort=ts asc&rq={!rerank reRankQuery=w3}             | solr         | rq
          q=w2&sort=ts asc&minExactCount=10                        | solr         | minExactCount
          q=w2&sort=ts asc&segmentTerminateEarly=true              | solr         | segmentTerminateEarly
          q=w2&sort=ts asc&succinct=false                          | solr         | succinct=false
          """)
  void debugNamesThePathAndWhy(String request, String path, String reason) {
    assertPath(assertSameAsStock(stock, ours, request).path("page"), path, reason);
  }

  @Test
  void countsNeedNoOrder() {
    String request = "q=w2&fq=ts:[5 TO 900]&sort=size_i asc&rows=0";
    assertPath(assertSameAsStock(stock, ours, request).path("count"), "postings", "");
  }

  private static long visited(String request) {
    VisitedDocs.COUNT.set(0);
    select(ours, request);
    return VisitedDocs.COUNT.get();
  }

  @ParameterizedTest
  @CsvSource({
    "1, fq=kind_s:k1&sort=ts desc",
    "2, fq=kind_s:k1&fq=ts:[0 TO 700]&sort=size_i asc",
    "3, fq=ts:[0 TO 100]&sort=ts asc",
    "4, fq=size_i:[0 TO 9]&sort=ts asc&facet=true&facet.field=kind_s"
  })
  void aDeepPageRunsItsQueryOnlyUnderItsFiltersAndOnlyOnce(int name, String rest) {
    String request = "q={!frange l=1 cache=true}visited(" + name + ")&" + rest;
    long ourVisits = visited(request + "&start=1000");
    assertEquals(0, visited(request + "&start=1010"));
    assertTrue(ourVisits > 0 && ourVisits < DOCS / 4, "visits: " + ourVisits);
    assertEquals(visited(request + "&start=1000&succinct=false"), ourVisits);
  }

  @Test
  void nestedDocsPageAsStocksDo() throws IOException {
    // An index sort would part children from their parents.
    ConfigSet config =
        ConfigSet.shipped()
            .unsorted()
            .addToSchema("<field name='_root_' type='string' stored='false'/>");
    List<Endpoint> cores =
        List.of(solr.createCore("nestedStock", config.stock()), solr.createCore("nested", config));
    for (Endpoint core : cores) {
      Random random = new Random(3);
      for (int segment = 0; segment < 2; segment++) {
        List<Map<String, Object>> parents = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
          int id = random.nextInt(900);
          Map<String, Object> parent = Fixtures.doc(random, id, i);
          parent.put("type_s", "parent");
          parent.put("_childDocuments_", List.of(Fixtures.doc(random, 1000 + id, -i)));
          parents.add(parent);
        }
        core.add(parents, "commit", true);
      }
    }
    for (String query :
        List.of(
            "w2",
            "{!parent which=type_s:parent}+w2 -type_s:parent",
            "{!child of=type_s:parent}+w2 +type_s:parent")) {
      for (String sort : List.of("ts desc", "_root_ asc", "_root_ desc")) {
        String request = "q=" + query + "&sort=" + sort + "&start=135&succinct.minStart=0";
        JsonNode debug = assertSameAsStock(cores.get(0), cores.get(1), request);
        assertNotEquals("solr", debug.at("/page/path").asText(), request);
      }
    }
  }

  @Test
  void theClauseLimitAppliesToEachPartAsInStock() {
    String terms = IntStream.range(0, 600).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
    Map<String, Object> body =
        Map.of("query", "w2 " + terms, "filter", "all " + terms, "sort", "ts asc", "offset", 1200);
    assertEquals(
        Fixtures.content(stock.post("/select", body)),
        Fixtures.content(ours.post("/select", body)));
  }

  @Test
  void explainsAFastPage() {
    String request = "q=w2&sort=ts asc&debug=results" + DEEP;
    JsonNode explain = select(ours, request).at("/debug/explain");
    assertEquals(10, explain.size());
    assertEquals(select(stock, request).at("/debug/explain"), explain);
  }

  @Test
  void nothingCachedOutlivesACommitThatChangesIt() throws IOException {
    Endpoint core = solr.createCore("graph", ConfigSet.shipped());
    core.add(
        List.of(
            Map.of("id", "a", "ts", 1, "text", "old"), Map.of("id", "b", "ts", 2, "text", "old")));
    core.commit();
    // The matches in the first segment depend on a doc in the second.
    String graph =
        "q={!graph from=id to=next_s}id:root&sort=ts asc&succinct.minStart=0&debug=query";
    assertEquals(List.of(), Endpoint.ids(select(core, graph)));
    assertEquals(List.of("a", "b"), Endpoint.ids(select(core, "q=old&sort=ts asc")));
    core.add(List.of(Map.of("id", "root", "ts", 0, "text", "old", "next_s", "b")), "commit", true);
    assertEquals(List.of("root", "b"), Endpoint.ids(select(core, graph)));
    assertPath(select(core, graph).at("/debug/succinct/page"), "cachedFilter", "");
    assertEquals(List.of("root", "a", "b"), Endpoint.ids(select(core, "q=old&sort=ts asc")));
  }

  @Test
  void samplesAreUniform() {
    Fixtures.assertUniform(ours, "q=w10&fq=ts:[0 TO 500]", 20, 100);
  }

  @Test
  void aSampleIsSortedScoredAndFacetedLikeAnyMatches() {
    String rest = "&sort=size_i asc,id asc&fl=id,score&facet=true&facet.field=kind_s";
    JsonNode sample = select(ours, "q=w2 w3&sample=30" + rest);
    String ids = String.join(",", Endpoint.ids(sample));
    JsonNode expected = select(stock, "q=w2 w3&rows=30&fq={!terms f=id}" + ids + rest);
    assertEquals(30, expected.at("/response/numFound").asInt());
    assertEquals(expected.get("response"), sample.get("response"));
    assertEquals(expected.get("facet_counts"), sample.get("facet_counts"));

    String again = "q=w2 w3&sample=30&sample.seed=" + sample.at("/sample/seed") + rest;
    assertEquals(Fixtures.content(sample), Fixtures.content(select(ours, again)));
    assertNotEquals(
        sample.get("response"), select(ours, "q=w2 w3&sample=30" + rest).get("response"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q=w200",
        "q=absent",
        "q=w2&fq={!collapse field=size_i}",
        "q=w10 w200&timeAllowed=60000"
      })
  void aLargeSampleIsEveryMatch(String query) {
    assertEquals(
        select(stock, query + "&fl=id&sort=id asc&rows=5000").get("response"),
        select(ours, query + "&fl=id&sort=id asc&sample=5000").get("response"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q=w2                             | ts      | histogram.start=-50&histogram.end=1234&histogram.gap=100 | postings     | 14
          q=w2 w3&fq=-kind_s:k1            | ts      | histogram.edges=-1, 0,1,700,9223372036854775807          | cachedFilter | 5
          q=w2&fq={!collapse field=size_i} | ts      | f.ts.histogram.edges=0,500,1000&histogram.edges=1,2      | scan         | 3
          q=w2                             | size_i  | histogram.start=0&histogram.end=100&histogram.gap=25     | scan         | 5
          q=w2                             | price_f | histogram.start=-0.5&histogram.end=0.7&histogram.gap=0.1 | scan         | 13
          q=w2                             | ratio_d | histogram.edges=-2,-0.5,0,1e-1,3                         | scan         | 5
          q=w2                             | when_dt | histogram.start=2024-01-01T00:00:00Z&histogram.end=2024-01-01T00:00:00Z+3MONTHS&histogram.gap=+1MONTH | scan | 4
          """)
  void histogramsCountAsRangeQueriesDo(
      String query, String field, String buckets, String path, int edges) {
    JsonNode response = assertHistogram(stock, ours, query, field, buckets);
    assertEquals(edges, response.at("/histogram/" + field + "/edges").size());
    assertPath(response.at("/debug/succinct/histogram"), path, "");
  }

  @Test
  void aHistogramOfASampleCountsTheSample() {
    JsonNode response =
        select(ours, "q=*:*&sample=77&rows=0&histogram=size_i&histogram.edges=0,100");
    assertEquals("[77]", response.at("/histogram/size_i/counts").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start=-1                                                         | cannot be negative
          succinct=maybe                                                   | succinct must be true or false
          succinct.minStart=-1                                             | succinct.minStart must be a whole number from 0
          succinct.window=*:0:1                                            | leave it out
          sample=many                                                      | sample must be a whole number
          sample=100001                                                    | from 0 to 100000
          sample=1&sample.seed=1.5                                         | sample.seed must be a whole number
          sample.seed=1                                                    | needs sample
          histogram=nothing                                                | got 'nothing'
          histogram=kind_s                                                 | numeric or date
          histogram=ts&histogram.gap=1                                     | needs histogram.edges, or
          histogram=ts&histogram.edges=1                                   | at least two
          histogram=ts&histogram.edges=2,2                                 | ascending
          histogram=ts&histogram.edges=1,2.5                               | whole number, got '2.5'
          histogram=price_f&histogram.edges=1,NaN                          | finite number
          histogram=when_dt&histogram.edges=NOW,soon                       | must be a date
          histogram=ts&histogram.start=5&histogram.end=5&histogram.gap=1   | greater than
          histogram=ts&histogram.start=0&histogram.end=5&histogram.gap=0   | histogram.gap must be a whole number from 1
          histogram=ts&histogram.start=0&histogram.end=10001&histogram.gap=1 | at most 10000 buckets
          histogram=ratio_d&histogram.start=0&histogram.end=1&histogram.gap=-1 | must be positive
          histogram=when_dt&histogram.start=NOW&histogram.end=NOW+1DAY&histogram.gap=1DAY | date math
          histogram=when_dt&histogram.start=NOW&histogram.end=NOW+1DAY&histogram.gap=/DAY | must be positive
          """)
  void aBadParameterGetsA400(String parameters, String advice) {
    assertBadRequest(ours, "q=*:*&" + parameters, advice);
  }
}
