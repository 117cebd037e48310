package dev.succinct.search;

import static dev.succinct.search.RandomQueries.bool;
import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.MUST_NOT;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.search.Route.Path;
import dev.succinct.search.plan.Routes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The work of a request, in postings and values touched, against that of a stock searcher. */
class PlannerCostTest {
  private static final int DOCS = 40_000;
  private static final Sort BY_TIME = new Sort(new SortField("time", SortField.Type.LONG));
  private static final Sort BY_PRICE = new Sort(new SortField("price", SortField.Type.LONG));
  private static final Query PHRASE = new PhraseQuery("body", "w0", "w1");
  private static final Query UNCACHEABLE = NumericDocValuesField.newSlowRangeQuery("stock", 1, 5);

  private static final Directory DIR = new ByteBuffersDirectory();
  private static DirectoryReader reader;

  private final AtomicLong touches = new AtomicLong();
  private final MatchCache cache = new MatchCache(1 << 20);
  private IndexSearcher stock;
  private SuccinctSearcher ours;

  /** Two segments in time order, with one doc in a hundred deleted and a field that was updated. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new SuccinctCodec())
            .setIndexSort(BY_TIME)
            .setMaxBufferedDocs(DOCS / 2)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(DIR, config)) {
      for (int i = 0; i < DOCS; i++) {
        writer.addDocument(
            List.of(
                new TextField("body", "w" + random.nextInt(3) + " w" + random.nextInt(3), Store.NO),
                new StringField("tenant", "t" + random.nextInt(100), Store.NO),
                new LongPoint("time", i),
                new NumericDocValuesField("time", i),
                new NumericDocValuesField("price", random.nextInt(1_000_000)),
                new NumericDocValuesField("stock", 1)));
      }
      writer.commit();
      writer.deleteDocuments(new Term("tenant", "t0"));
      writer.updateNumericDocValue(new Term("tenant", "t1"), "stock", 0);
    }
    reader = DirectoryReader.open(DIR);
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(reader, DIR);
  }

  @BeforeEach
  void open() throws IOException {
    IndexReader spied = SpyReader.wrap(reader, touches, true);
    stock = new IndexSearcher(spied);
    stock.setQueryCache(null);
    ours = new SuccinctSearcher(spied, null, cache);
    ours.setQueryCache(new LRUQueryCache(1, 1));
  }

  private long work(IOSupplier<?> request) throws IOException {
    touches.set(0);
    request.get();
    return touches.get();
  }

  private static Query term(String field, String text) {
    return new TermQuery(new Term(field, text));
  }

  private static Query last(int docs, Query query) {
    return bool(query, FILTER, LongPoint.newRangeQuery("time", DOCS - docs, DOCS), FILTER);
  }

  private static String from(int start, ScoreDoc[] hits) {
    return Arrays.stream(hits).skip(start).map(ScoreDoc::toString).toList().toString();
  }

  @Test
  void noFirstRequestTouchesMuchMoreThanStock() throws IOException {
    Query frequent = term("body", "w0");
    Query rare = term("tenant", "t7");
    List<Query> filters =
        List.of(
            frequent,
            PHRASE,
            UNCACHEABLE,
            bool(PHRASE, FILTER, rare, FILTER),
            bool(UNCACHEABLE, FILTER, rare, FILTER),
            bool(frequent, FILTER, rare, FILTER),
            bool(frequent, SHOULD, rare, SHOULD),
            bool(rare, FILTER, frequent, MUST_NOT));
    for (Query filter : filters) {
      for (Query query : List.of(filter, last(200, filter), last(DOCS / 4, filter))) {
        cache.clear();
        long counting = work(() -> stock.count(query));
        assertAtMost(counting, work(() -> ours.count(query)), "count of " + query);
        for (Sort sort : List.of(BY_TIME, BY_PRICE)) {
          for (int start : new int[] {0, 3000}) {
            cache.clear();
            long searching = work(() -> stock.search(query, start + 10, sort));
            long paging = work(() -> ours.page(query, sort, start, 10));
            assertAtMost(searching + counting, paging, query + " by " + sort + " from " + start);
          }
        }
      }
    }
  }

  /** The allowance is for bisecting the sort field, and for a sample or a merge of segments. */
  private static void assertAtMost(long stock, long ours, String what) {
    assertTrue(ours <= 1.2 * stock + 400, what + " touches " + ours + ", and stock " + stock);
  }

  @Test
  void aNarrowWindowNeverCostsTheSegmentHoweverOftenItMoves() throws IOException {
    for (Query filter : List.of(PHRASE, UNCACHEABLE)) {
      for (int docs = 200; docs < 220; docs++) {
        Query query = last(docs, filter);
        assertTrue(work(() -> ours.count(query)) < 1500);
        assertTrue(work(() -> ours.page(query, BY_TIME, 0, 10)) < 1500);
      }
    }
  }

  @Test
  void aCountIsCachedOnlyWhenItRecurs() throws IOException {
    Route first = ours.matches(PHRASE).route();
    assertEquals(Path.ORDINARY, first.path());
    assertTrue(first.reason().contains("has not recurred"), first.reason());
    int count = ours.count(PHRASE);
    assertEquals(0, cache.size());
    assertEquals(Path.CACHED_FILTER, ours.matches(PHRASE).route().path());
    assertEquals(count, ours.count(PHRASE));
    assertEquals(0, work(() -> ours.count(PHRASE)));
    assertEquals(stock.count(PHRASE), count);
  }

  @Test
  void theSecondDeepPageOfACostlyQueryDoesNotRunIt() throws IOException {
    for (Query query : List.of(last(DOCS / 3, PHRASE), PHRASE)) {
      assertTrue(work(() -> ours.page(query, BY_TIME, 1000, 10)) > 5000);
      assertTrue(work(() -> ours.page(query, BY_TIME, 1010, 10)) < 200);
    }
  }

  @Test
  void aFilterInManyWideWindowsIsRunTwice() throws IOException {
    ours.page(last(DOCS - 100, PHRASE), BY_TIME, 1000, 10);
    ours.page(last(DOCS - 200, PHRASE), BY_TIME, 1000, 10);
    assertTrue(work(() -> ours.page(last(DOCS - 300, PHRASE), BY_TIME, 1000, 10)) < 200);
  }

  @Test
  void aDeepPageInAnotherOrderReadsEachValueAboutOnce() throws IOException {
    Query all = new MatchAllDocsQuery();
    assertEquals(Routes.SELECTION, ours.matches(all).route(BY_PRICE, 20_000, 10));
    assertTrue(ours.matches(all).route(BY_PRICE, 0, 10).reason().contains("heap"));
    assertTrue(work(() -> ours.page(all, BY_PRICE, 20_000, 10)) < 1.1 * DOCS);
    assertEquals(
        from(20_000, stock.search(all, 20_010, BY_PRICE).scoreDocs),
        from(0, ours.page(all, BY_PRICE, 20_000, 10).scoreDocs));
  }

  @Test
  void aViewsOwnBitsAreReadNoMoreThanStockReadsThem() throws IOException {
    Random random = new Random(1);
    LeafReader view;
    do {
      view = Views.hidingDocs(reader.leaves().get(1).reader(), 4, random);
    } while (!(view.getLiveDocs() instanceof Views.CountedBits));
    Views.CountedBits bits = (Views.CountedBits) view.getLiveDocs();
    SuccinctSearcher searcher = new SuccinctSearcher(view);
    assertEquals(view.numDocs(), searcher.count(new MatchAllDocsQuery()));
    assertEquals(0, bits.reads);
    searcher.count(term("tenant", "t7"));
    searcher.page(last(200, term("body", "w0")), BY_TIME, 0, 10);
    assertTrue(bits.reads < 800, bits.reads + " reads");
  }

  @Test
  void aTimeoutStopsAnEvaluationAndNothingPartialIsKept() throws IOException {
    int count = stock.count(PHRASE);
    long whole = work(() -> stock.count(PHRASE));
    List<IOSupplier<?>> requests =
        List.of(
            () -> ours.page(PHRASE, BY_TIME, 3000, 10),
            () -> ours.page(bool(PHRASE, FILTER, term("body", "w2"), MUST_NOT), BY_TIME, 3000, 10),
            () -> ours.page(new MatchAllDocsQuery(), BY_PRICE, 10_000, 10),
            () -> ours.count(PHRASE),
            () -> ours.sample(PHRASE, 10, 1),
            () -> ours.histogram(PHRASE, "price", new long[] {0, 10}));
    for (IOSupplier<?> request : requests) {
      open();
      ours.setTimeout(() -> touches.get() > 1000);
      assertFalse(ours.timedOut());
      assertTrue(work(request) < whole / 4, touches + " of " + whole);
      assertTrue(ours.timedOut());
      TopDocs page = ours.page(PHRASE, BY_TIME, 3000, 10);
      assertEquals(new TotalHits(0, TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO), page.totalHits);
      ours.setTimeout(null);
      assertEquals(count, ours.matches(PHRASE).evaluate().count());
    }
  }
}
