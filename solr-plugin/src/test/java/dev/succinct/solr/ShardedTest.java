package dev.succinct.solr;

import static dev.succinct.solr.Fixtures.assertHistogram;
import static dev.succinct.solr.Fixtures.assertPath;
import static dev.succinct.solr.Fixtures.assertSameAsStock;
import static dev.succinct.solr.Fixtures.select;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.ConfigSet;
import dev.succinct.solr.harness.Endpoint;
import dev.succinct.solr.harness.HttpError;
import dev.succinct.solr.harness.SolrCluster;
import dev.succinct.solr.request.ShardProtocol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.handler.component.ResponseBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages, samples and histograms on three shards, against a stock collection with the same docs. */
class ShardedTest {
  private static final int DOCS = 24_000;
  private static final String DEEP_PAGE = "q=all&sort=ts asc&start=15000";

  private static SolrCluster cluster;
  private static Endpoint stock;
  private static Endpoint ours;

  @BeforeAll
  static void start(@TempDir Path dir) throws Exception {
    cluster = SolrCluster.start(dir, 2);
    stock = cluster.createCollection("stock", ConfigSet.shipped().stock(), 2);
    ours = cluster.createCollection("ours", ShardHook.addTo(ConfigSet.shipped()), 3);
    List<Map<String, Object>> docs = Fixtures.distinctDocs(new Random(1), DOCS);
    for (Endpoint collection : List.of(stock, ours)) {
      for (int from = 0; from < DOCS; from += DOCS / 3) {
        collection.add(docs.subList(from, from + DOCS / 3), "commit", true);
      }
      collection.deleteByQuery("size_i:7");
      collection.commit();
    }
  }

  @AfterEach
  void removeHooks() {
    ShardHook.before = ShardHook.NOTHING;
    ShardHook.after = ShardHook.NOTHING;
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  @Test
  void randomPagesAreStocks() {
    List<String> queries =
        List.of(
            "*:*", "w2", "w200", "absent", "w2 w3", "w2&fq=ts:[3000 TO 20000]", "-w3&fq=kind_s:k*");
    List<String> sorts = List.of("ts asc", "ts desc", "size_i desc,ts asc", "price_f asc,id desc");
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      String request =
          ("q=" + queries.get(random.nextInt(queries.size())))
              + ("&sort=" + sorts.get(random.nextInt(sorts.size())))
              + (random.nextBoolean() ? "&fl=id" : "")
              + ("&start=" + random.nextInt(DOCS >> random.nextInt(9)))
              + ("&rows=" + (1 + random.nextInt(30)))
              + "&succinct.minStart=0";
      assertPath(assertSameAsStock(stock, ours, request).path("shardedPage"), "rankExchange", "");
    }
  }

  @Test
  void shardsSendWindowsAndNotPrefixes() {
    AtomicInteger sent = new AtomicInteger();
    ShardHook.after = rb -> sent.addAndGet(rb.getResults().docList.size());
    JsonNode debug = assertSameAsStock(stock, ours, DEEP_PAGE);
    assertPath(debug.path("shardedPage"), "rankExchange", "before the page: 2");
    assertEquals(
        List.of("postings", "postings", "postings"), debug.get("shards").findValuesAsText("path"));
    assertTrue(sent.get() < 100, "docs sent: " + sent);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          q=w2&sort=ts asc&start=5000&facet=true&facet.field=size_i&facet.limit=99 | rankExchange | rounds
          q=w2&sort=ts asc&start=5000&json.facet={x:'max(size_i)'}                 | rankExchange | rounds
          q=w2&sort=ts asc&start=5000&hl=true&hl.fl=text&distrib.singlePass=true   | rankExchange | rounds
          q=w2&sort=ts asc&start=5000&timeAllowed=60000&shards.tolerant=true       | rankExchange | rounds
          q=*:*&sort=ts desc&start=5000&fl=ts,score                                | rankExchange | rounds
          q=w2&sort=ts asc&start=999                                               | solr | below succinct.minStart
          q=w2&rows=0&sort=ts asc                                                  | solr | each shard counts
          q=w2&sort=size_i asc,id asc&start=5000                                   | rankExchange | rounds
          q={!cache=false}w2 w3&sort=ts asc&start=5000                             | solr | cache=false
          q=w2&sort=sum(ts,1) asc&start=1000                                       | solr | more than fields
          q=w2&sort=ts asc&group=true&group.field=kind_s                           | solr | group
          """)
  void debugNamesThePathAndWhy(String request, String path, String reason) {
    assertPath(assertSameAsStock(stock, ours, request).path("shardedPage"), path, reason);
  }

  @Test
  void shardsSelectTheirWindowsUnderAnotherSort() {
    AtomicInteger sent = new AtomicInteger();
    ShardHook.after = rb -> sent.addAndGet(rb.getResults().docList.size());
    JsonNode debug = assertSameAsStock(stock, ours, "q=all&sort=ratio_d desc,id asc&start=15000");
    assertEquals(
        List.of("selection", "selection", "selection"),
        debug.get("shards").findValuesAsText("path"));
    assertTrue(sent.get() < 600, "docs sent: " + sent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "group.field=id&rows=1",
        "group.field=id&rows=0",
        "group.field=id&rows=1&group.main=true",
        "group.field=id&start=99999",
        "group.query=w3"
      })
  void aGroupedHistogramReachesEveryShard(String grouping) {
    String buckets = "&histogram=ts&histogram.edges=0,99999";
    JsonNode all = select(stock, "q=w200&rows=0").at("/response/numFound");
    String request = "q=w200&sort=ts asc&group=true&" + grouping;
    assertEquals(all, select(ours, request + buckets).at("/histogram/ts/counts/0"));
    assertEquals(
        7, select(ours, request + buckets + "&sample=7").at("/histogram/ts/counts/0").asInt());
  }

  @Test
  void aSampleDoesNotNarrowTheSimilarDocsOfItsHits() {
    String similar = "q=w200&mlt=true&mlt.fl=kind_s&mlt.mintf=1&mlt.mindf=1";
    JsonNode response = select(ours, similar + "&sample=1");
    assertTrue(response.get("moreLikeThis").findValues("id").size() > 1, response.toString());
  }

  @Test
  void shardsCountByRank() {
    // Without a sort, Solr 9.9 asks the shards for a maxScore, which depends on their number.
    JsonNode shards = assertSameAsStock(stock, ours, "q=w2&rows=0&sort=ts asc").get("shards");
    assertEquals(List.of("postings", "postings", "postings"), shards.findValuesAsText("path"));
  }

  /** Solr breaks ties by the shards' URLs, so here the oracle is Solr's path on the same shards. */
  @Test
  void tiesFallAsOnSolrsPath() throws IOException {
    Endpoint tied =
        cluster.createCollection(
            "tied", ConfigSet.shipped().replaceInConfig(">ts asc<", ">tag_s asc,size_i desc<"), 2);
    List<Map<String, Object>> docs = Fixtures.distinctDocs(new Random(3), 3000);
    docs.subList(0, 2500).forEach(doc -> doc.put("tag_s", doc.get("kind_s")));
    tied.add(docs, "commit", true);
    for (String sort :
        List.of("", "tag_s asc", "tag_s asc,size_i desc", "tag_s desc", "size_i asc")) {
      for (int start = 1000; start <= 3000; start += 400) {
        String request = "q=*:*&fl=id&rows=150&start=" + start + "&sort=" + sort;
        JsonNode response = select(tied, request + "&debug=query");
        assertPath(response.at("/debug/succinct/shardedPage"), "rankExchange", "");
        assertEquals(
            select(tied, request + "&succinct=false").get("response"), response.get("response"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "succinct.probe, 1, rankExchange, before the page",
    "succinct.window, 1, rankExchange, before the page",
    "succinct.window, 3, solr, new searcher"
  })
  void aCommitBetweenRoundsStartsOver(String round, int commits, String path, String reason) {
    AtomicInteger left = new AtomicInteger(commits);
    ShardHook.before =
        rb -> {
          String value = rb.req.getParams().get(round);
          boolean later = value != null && !value.startsWith(ShardProtocol.ANY);
          if (later && isShard1(rb) && left.getAndDecrement() > 0) {
            // Deleting the first docs moves every rank.
            String first =
                String.join(",", Endpoint.ids(select(stock, "q=all&sort=ts asc&rows=40")));
            for (Endpoint collection : List.of(stock, ours)) {
              collection.deleteByQuery("{!terms f=id}" + first);
              collection.commit();
            }
          }
        };
    String request =
        DEEP_PAGE + "&facet=true&facet.field=kind_s&stats=true&stats.field={!count=true}ts";
    JsonNode response = select(ours, request + "&debug=query");
    assertTrue(left.get() <= 0, "the commits happened");
    assertPath(response.at("/debug/succinct/shardedPage"), path, reason);
    assertEquals(Fixtures.content(select(stock, request)), Fixtures.content(response));
  }

  @Test
  void aFailedShardFailsTheRequestOrIsLeftOut() {
    ShardHook.before =
        rb -> {
          if (isShard1(rb)) {
            throw new SolrException(ErrorCode.SERVER_ERROR, "out of order");
          }
        };
    String page = "q=all&sort=ts asc&start=5000";
    assertEquals(500, assertThrows(HttpError.class, () -> select(ours, page)).status());
    JsonNode rest = select(ours, page + "&shards=shard2,shard3").get("response");
    JsonNode partial = select(ours, page + "&shards.tolerant=true");
    assertTrue(partial.at("/responseHeader/partialResults").asBoolean());
    assertEquals(rest, partial.get("response"));

    JsonNode sample =
        select(ours, "q=all&sample=9&histogram=ts&histogram.edges=0,99999&shards.tolerant=true");
    assertEquals(rest.get("numFound"), sample.at("/sample/population"));
    assertEquals("[9]", sample.at("/histogram/ts/counts").toString());
  }

  private static boolean isShard1(ResponseBuilder rb) {
    return rb.req.getCore().getName().contains("shard1");
  }

  @Test
  void aStockShardPagesSolrsWayAndRefusesTheRest() {
    String both = "q=w2&collection=ours,stock&sort=ts asc";
    assertPath(
        select(ours, both + "&start=2000&debug=query").at("/debug/succinct/shardedPage"),
        "solr",
        "lacks");
    Fixtures.assertBadRequest(ours, both + "&sample=3", "on every shard");
    Fixtures.assertBadRequest(ours, both + "&histogram=ts&histogram.edges=0,9", "on every shard");
  }

  @Test
  void samplesAreUniformOverUnevenShards() {
    // All matches of one shard and few of the others: equal shares would fail.
    List<String> ids = new ArrayList<>();
    for (String shard : List.of("shard1&rows=80", "shard2&rows=15", "shard3&rows=2")) {
      ids.addAll(Endpoint.ids(select(ours, "q=all&sort=ts desc&shards=" + shard)));
    }
    Fixtures.assertUniform(ours, "q={!terms f=id}" + String.join(",", ids), 15, 80);
  }

  @Test
  void aSampleIsRepeatableAndFacetedLikeAnyMatches() {
    String rest =
        "&sort=ts asc&fl=id,ts&facet=true&facet.field=size_i&facet.limit=3&facet.overrequest.count=40";
    JsonNode sample = select(ours, "q=w2&sample=60&sample.seed=5" + rest);
    String ids = String.join(",", Endpoint.ids(sample));
    JsonNode expected = select(stock, "q=w2&rows=60&fq={!terms f=id}" + ids + rest);
    assertEquals(60, expected.at("/response/numFound").asInt());
    assertEquals(expected.get("response"), sample.get("response"));
    assertEquals(expected.get("facet_counts"), sample.get("facet_counts"));
    assertEquals(
        Fixtures.content(sample),
        Fixtures.content(select(ours, "q=w2&sample=60&sample.seed=5" + rest)));
    JsonNode grouped = select(ours, "q=w2&sample=60&group=true&group.field=kind_s");
    assertEquals(60, grouped.at("/grouped/kind_s/matches").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"q=w2&rows=0", DEEP_PAGE, "q=w2 w3&group=true&group.field=kind_s"})
  void histogramsAddUp(String query) {
    assertHistogram(
        stock, ours, query, "ts", "histogram.start=0&histogram.end=24000&histogram.gap=2500");
    assertHistogram(stock, ours, query, "price_f", "histogram.edges=-5,0,2.5");
  }
}
