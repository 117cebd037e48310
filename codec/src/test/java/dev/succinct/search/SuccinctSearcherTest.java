package dev.succinct.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.search.Route.Path;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Routes, the work that each request does, sampling, and arguments. */
class SuccinctSearcherTest {
  private static final int DOCS = 60_000;
  private static final Sort BY_TIME = new Sort(new SortField("time", SortField.Type.LONG));
  private static final Query TERM = new TermQuery(new Term("tag", "a0"));
  private static final Query PREFIX = new PrefixQuery(new Term("tag", "a"));
  private static final Query RANGE = LongPoint.newRangeQuery("time", 100_000, 700_000);
  private static final Query TERM_IN_RANGE =
      RandomQueries.bool(TERM, Occur.MUST, RANGE, Occur.FILTER);
  private static final long[] EDGES = LongStream.rangeClosed(0, 10).map(i -> i * 100_000).toArray();

  private static final Directory DIR = new ByteBuffersDirectory();
  private static DirectoryReader reader;

  private final AtomicLong touches = new AtomicLong();
  private final MatchCache cache = new MatchCache(1 << 20);

  /** Four segments, with half of the docs in {@link #TERM} and 60 deleted. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new SuccinctCodec())
            .setIndexSort(BY_TIME)
            .setMaxBufferedDocs(DOCS / 4)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(DIR, config)) {
      for (int i = 0; i < DOCS; i++) {
        long time = random.nextInt(1_000_000);
        writer.addDocument(
            List.of(
                new StringField("tag", List.of("a0", "a0", "a1", "b").get(i % 4), Store.NO),
                new StringField("group", "g" + i % 999, Store.NO),
                new LongPoint("time", time),
                new NumericDocValuesField("time", time),
                new NumericDocValuesField("other", i)));
      }
      writer.deleteDocuments(new Term("group", "g100"));
    }
    reader = DirectoryReader.open(DIR);
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(reader, DIR);
  }

  private SuccinctSearcher spied(boolean transparent) throws IOException {
    return new SuccinctSearcher(SpyReader.wrap(reader, touches, transparent), null, cache);
  }

  private void assertTouchesAtMost(int limit, Executable request) throws Throwable {
    touches.set(0);
    request.execute();
    assertTrue(touches.get() <= limit, touches + " postings and values were touched");
  }

  @Test
  void doesNotVisitTheMatchesOfATermEvenWithNothingCached() throws Throwable {
    SuccinctSearcher searcher =
        new SuccinctSearcher(SpyReader.wrap(reader, touches, true), null, new MatchCache(0));
    Sort backwards = new Sort(new SortField("time", SortField.Type.LONG, true));
    assertTouchesAtMost(60, () -> searcher.count(TERM));
    assertTouchesAtMost(400, () -> searcher.count(TERM_IN_RANGE));
    assertTouchesAtMost(600, () -> searcher.page(TERM, BY_TIME, 20_000, 10));
    assertTouchesAtMost(600, () -> searcher.page(TERM, Sort.INDEXORDER, 20_000, 10));
    assertTouchesAtMost(1500, () -> searcher.page(TERM, backwards, 20_000, 10));
    assertTouchesAtMost(400, () -> searcher.sample(TERM, 100, 1));
    assertTouchesAtMost(800, () -> searcher.histogram(TERM, "time", EDGES));
  }

  @Test
  void evaluatesAFilterOncePerSegmentAcrossSearchers() throws Throwable {
    SuccinctSearcher first = spied(true);
    int count = first.page(PREFIX, BY_TIME, 0, DOCS).scoreDocs.length;
    long misses = cache.missCount();
    SuccinctSearcher later = new SuccinctSearcher(first.getIndexReader(), null, cache);
    assertTouchesAtMost(0, () -> assertEquals(count, later.count(PREFIX)));
    assertTouchesAtMost(0, () -> later.sample(PREFIX, 100, 1));
    assertTouchesAtMost(300, () -> later.page(PREFIX, BY_TIME, 30_000, 10));
    assertTouchesAtMost(800, () -> later.histogram(PREFIX, "time", EDGES));
    Query inRange = RandomQueries.bool(PREFIX, Occur.FILTER, RANGE, Occur.FILTER);
    assertTouchesAtMost(400, () -> later.count(inRange));
    assertEquals(misses, cache.missCount());
  }

  @Test
  void tellsTheRoute() throws IOException {
    SuccinctSearcher searcher = new SuccinctSearcher(reader);
    Query valueRange = NumericDocValuesField.newSlowRangeQuery("time", 5, 50_000);
    for (Query query : List.of(TERM, RANGE, valueRange, TERM_IN_RANGE, new MatchAllDocsQuery())) {
      assertEquals(Path.POSTINGS, searcher.matches(query).route(BY_TIME).path(), query::toString);
    }
    assertEquals(Path.CACHED_FILTER, searcher.matches(PREFIX).route(Sort.INDEXORDER).path());
    assertEquals(Path.POSTINGS, searcher.matches(TERM).histogramRoute("time").path());
    assertEquals(
        new Route(Path.ORDINARY, "segment 0 is not sorted by a single value of other"),
        searcher.matches(TERM).histogramRoute("other"));
    assertEquals(
        new Route(Path.ORDINARY, "segment 0 is not in the order <score>"),
        searcher.matches(TERM).route(Sort.RELEVANCE));
  }

  @Test
  void aReaderWithoutCacheKeysGivesTheSameAnswersAndCachesNothing() throws IOException {
    SuccinctSearcher fast = new SuccinctSearcher(reader);
    SuccinctSearcher slow = spied(false);
    assertEquals(
        new Route(Path.ORDINARY, "the reader of segment 0 has no cache key"),
        slow.matches(TERM).sampleRoute());
    assertEquals(fast.count(TERM), slow.count(TERM));
    assertArrayEquals(fast.sample(TERM, 50, 3), slow.sample(TERM, 50, 3));
    assertArrayEquals(fast.histogram(TERM, "time", EDGES), slow.histogram(TERM, "time", EDGES));
    assertEquals(
        Arrays.toString(fast.page(TERM, BY_TIME, 9000, 5).scoreDocs),
        Arrays.toString(slow.page(TERM, BY_TIME, 9000, 5).scoreDocs));
    assertEquals(0, cache.size());
  }

  /** Chi-squared with 99 degrees of freedom lies in (55, 160) but for 2 times in 10,000. */
  private static void assertUniform(int[] hundredCells) {
    double expected = Arrays.stream(hundredCells).average().orElseThrow();
    double chiSquared =
        Arrays.stream(hundredCells).mapToDouble(n -> Math.pow(n - expected, 2) / expected).sum();
    assertTrue(chiSquared > 55 && chiSquared < 160, "chi-squared is " + chiSquared);
  }

  @Test
  void samplesUniformly() throws IOException {
    SuccinctSearcher searcher = new SuccinctSearcher(reader);
    int[] all = searcher.sample(TERM, Integer.MAX_VALUE, 0);
    assertEquals(new IndexSearcher(reader).count(TERM), all.length);
    int[] byRegion = new int[100];
    int[] byResidue = new int[100];
    for (int seed = 0; seed < 1000; seed++) {
      for (int doc : searcher.sample(TERM, 30, seed)) {
        int rank = Arrays.binarySearch(all, doc);
        byRegion[rank * 100 / all.length]++;
        byResidue[rank % 100]++;
      }
    }
    assertUniform(byRegion);
    assertUniform(byResidue);
    assertArrayEquals(searcher.sample(TERM, 30, 7), searcher.sample(TERM, 30, 7));
    assertFalse(Arrays.equals(searcher.sample(TERM, 30, 7), searcher.sample(TERM, 30, 8)));
  }

  @Test
  void sharesASampleUniformlyAmongIndexes() {
    int[] counts = new int[100];
    Arrays.fill(counts, Integer.MAX_VALUE);
    int[] shares = RankedMatches.shares(counts, 20_000, 1);
    assertEquals(20_000, Arrays.stream(shares).sum());
    assertUniform(shares);
    assertArrayEquals(new int[] {0, 3, 0, 1}, RankedMatches.shares(new int[] {0, 3, 0, 1}, 9, 1));
  }

  @Test
  void answersOnAnEmptyIndex() throws IOException {
    SuccinctSearcher searcher = new SuccinctSearcher(new MultiReader());
    assertEquals(0, searcher.count(TERM));
    assertEquals(0, searcher.page(TERM, BY_TIME, 0, 10).scoreDocs.length);
    assertEquals(0, searcher.sample(TERM, 10, 0).length);
    assertArrayEquals(new long[10], searcher.histogram(TERM, "time", EDGES));
  }

  private static void assertNames(String argument, Executable request) {
    String message = assertThrows(IllegalArgumentException.class, request).getMessage();
    assertTrue(message.startsWith(argument + " must"), message);
  }

  @Test
  void namesABadArgument() throws IOException {
    SuccinctSearcher searcher = new SuccinctSearcher(reader);
    RankedMatches matches = searcher.matches(TERM);
    assertNames("query", () -> searcher.count(null));
    assertNames("sort", () -> searcher.page(TERM, null, 0, 1));
    assertNames("start", () -> searcher.page(TERM, BY_TIME, -1, 1));
    assertNames("rows", () -> searcher.page(TERM, BY_TIME, 0, -1));
    assertNames("n", () -> searcher.sample(TERM, -1, 0));
    assertNames("edges", () -> searcher.histogram(TERM, "time", new long[] {1}));
    assertNames("edges", () -> searcher.histogram(TERM, "time", new long[] {1, 3, 2}));
    assertNames("field", () -> searcher.histogram(TERM, "tag", EDGES));
    assertNames("ranks", () -> matches.at(BY_TIME, 2, 1));
    assertNames("ranks", () -> matches.at(BY_TIME, DOCS));
    assertNames("values", () -> matches.countBefore(BY_TIME, new Object[2], true));
    assertNames("sort", () -> matches.countBefore(Sort.RELEVANCE, new Object[1], true));
    assertNames("counts", () -> RankedMatches.shares(new int[] {-1}, 1, 0));
    assertNames("maxBytes", () -> new MatchCache(-1));
  }
}
