package dev.succinct.search;

import static dev.succinct.search.RandomQueries.bool;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.codec.livedocs.DeletedDocs;
import dev.succinct.search.Route.Path;
import dev.succinct.search.cache.QueryHistory;
import dev.succinct.search.cache.QueryTraits;
import dev.succinct.search.cache.Readers;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.RamUsageTester;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the cache must not keep or share, and what its bound covers. */
class CacheSafetyTest {
  private static final Query GRADES = new PrefixQuery(new Term("grade", "g"));

  private final Directory dir = new ByteBuffersDirectory();
  private final MatchCache cache = new MatchCache(1 << 20);
  private IndexWriter writer;
  private DirectoryReader reader;

  @BeforeEach
  void index() throws IOException {
    writer =
        new IndexWriter(
            dir,
            new IndexWriterConfig()
                .setCodec(new SuccinctCodec())
                .setMergePolicy(NoMergePolicy.INSTANCE));
    for (int i = 0; i < 500; i++) {
      writer.addDocument(
          List.of(
              new KeywordField("grade", "g" + i % 5, Store.NO),
              new StringField("id", "d" + i, Store.NO),
              new LongField("long", i, Store.NO),
              new IntPoint("int", i),
              new DoubleField("double", i, Store.NO)));
    }
    writer.deleteDocuments(new Term("id", "d0"));
    reader = DirectoryReader.open(writer);
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(reader, writer, dir);
  }

  /** Asks often enough to fill the cache, and checks that each way agrees. */
  private static void assertMatches(int expected, SuccinctSearcher searcher, Query query)
      throws IOException {
    for (int i = 0; i < 3; i++) {
      assertEquals(expected, searcher.count(query));
      assertEquals(expected, searcher.page(query, Sort.INDEXORDER, 0, 999).scoreDocs.length);
      assertEquals(expected, searcher.sample(query, 999, 0).length);
    }
  }

  private SuccinctSearcher searcher(IndexReader view) {
    return new SuccinctSearcher(view, null, cache);
  }

  @Test
  void viewsShareNoSetWithTheirDelegateOrEachOther() throws IOException {
    LeafReader leaf = reader.leaves().get(0).reader();
    assertMatches(499, searcher(leaf), GRADES);
    assertMatches(0, searcher(Views.hidingField(leaf, "grade")), GRADES);
    assertMatches(499, searcher(Views.hidingField(leaf, "id")), GRADES);
    assertMatches(0, searcher(Views.hidingField(leaf, "grade")), GRADES);
    assertEquals(1, DeletedDocs.of(leaf).size());
    Random random = new Random(1);
    for (int i = 0; i < 12; i++) {
      LeafReader view = Views.hidingDocs(leaf, 2, random);
      assertMatches(view.numDocs(), searcher(view), GRADES);
      assertEquals(view.numDeletedDocs(), DeletedDocs.of(view).size());
    }
    assertEquals(1, DeletedDocs.of(leaf).size());
    assertMatches(499, searcher(leaf), GRADES);
  }

  @Test
  void aSearcherThatFiltersItsWeightsKeepsItsFilterToItself() throws IOException {
    Query allowed = IntPoint.newRangeQuery("int", 0, 99);
    SuccinctSearcher filtering =
        new SuccinctSearcher(reader, null, cache) {
          @Override
          public Weight createWeight(Query query, ScoreMode mode, float boost) throws IOException {
            IndexSearcher plain = new IndexSearcher(reader);
            Query both = bool(query, Occur.MUST, allowed, Occur.FILTER);
            return plain.createWeight(plain.rewrite(both), mode, boost);
          }
        };
    assertMatches(99, filtering, GRADES);
    assertMatches(499, searcher(reader), GRADES);
    assertMatches(99, filtering, GRADES);
    assertMatches(20, filtering, new TermQuery(new Term("grade", "g1")));
    assertEquals(
        new Route(Path.ORDINARY, "the searcher makes its own weights"),
        filtering.matches(GRADES).sampleRoute());
  }

  @Test
  void theCallersCacheSettingsHold() throws IOException {
    SuccinctSearcher byDefault = new SuccinctSearcher(reader);
    byDefault.setQueryCache(null);
    assertEquals(
        new Route(Path.ORDINARY, "the searcher's query cache is off"),
        byDefault.matches(GRADES).sampleRoute());

    SuccinctSearcher wrapped = searcher(Views.of(reader, leaf -> Views.hidingField(leaf, "id")));
    wrapped.setQueryCache(null);
    assertMatches(499, wrapped, GRADES);

    SuccinctSearcher declining = searcher(reader);
    declining.setQueryCachingPolicy(
        new QueryCachingPolicy() {
          @Override
          public void onUse(Query query) {}

          @Override
          public boolean shouldCache(Query query) {
            return false;
          }
        });
    assertMatches(499, declining, GRADES);
    assertEquals(0, cache.size());

    SuccinctSearcher withItsOwn = searcher(reader);
    withItsOwn.setQueryCache(null);
    assertMatches(499, withItsOwn, GRADES);
    assertEquals(Path.CACHED_FILTER, withItsOwn.matches(GRADES).route().path());
  }

  @Test
  void aQueryThatOnlyClaimsToBeCacheableIsNotKept() throws IOException {
    Query join = new OddQueries.JoinLike(true);
    assertMatches(new IndexSearcher(reader).count(join), searcher(reader), join);
    writer.addDocument(List.of(new StringField("id", "elsewhere", Store.NO)));
    try (DirectoryReader later = DirectoryReader.open(writer)) {
      assertMatches(new IndexSearcher(later).count(join), searcher(later), join);
    }
    assertMatches(499, searcher(reader), new OddQueries.SwitchedPrefix(new Term("id"), true));
    assertMatches(0, searcher(reader), new OddQueries.SwitchedPrefix(new Term("id"), false));
    assertEquals(0, cache.size());
  }

  private static List<BytesRef> ids(int count) {
    return IntStream.range(0, count).mapToObj(i -> new BytesRef("d" + 7 * i)).toList();
  }

  private static List<Query> knownQueries() {
    return List.of(
        GRADES,
        new PhraseQuery("absent", "a".repeat(3000), "b"),
        new WildcardQuery(new Term("id", "d*1?")),
        new RegexpQuery(new Term("id", "d[1-3]+(7|8)[0-9]{0,9}")),
        new FuzzyQuery(new Term("id", "d123")),
        TermRangeQuery.newStringRange("id", "d1", "d2", true, true),
        new TermInSetQuery("id", ids(2000)),
        KeywordField.newSetQuery("grade", ids(2000)),
        SortedSetDocValuesField.newSlowRangeQuery(
            "grade", new BytesRef("g1".repeat(2000)), new BytesRef("g3"), true, true),
        bool(new TermQuery(new Term("id", "d1")), SHOULD, GRADES, SHOULD),
        new FieldExistsQuery("updatable"),
        LongField.newRangeQuery("long", 5, 50),
        LongField.newSetQuery("long", IntStream.range(0, 2000).asLongStream().toArray()),
        IntPoint.newSetQuery("int", IntStream.range(0, 2000).toArray()),
        DoubleField.newRangeQuery("double", 5, 50),
        NumericDocValuesField.newSlowRangeQuery("long", 5, 50),
        LatLonPoint.newBoxQuery("at", 0, 1, 0, 1),
        LatLonPoint.newDistanceQuery("at", 0, 0, 5));
  }

  @Test
  void theListOfKnownQueriesAndReadersFitsThisLucene() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    for (Query query : knownQueries()) {
      assertNull(new QueryTraits(searcher.rewrite(query)).obstacle(), query.getClass().getName());
    }
    Polygon polygon = new Polygon(new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 0});
    for (Query query :
        List.of(
            LatLonPoint.newPolygonQuery("at", polygon),
            OddQueries.similarTo("vector", new float[] {1}, 0.5f),
            new OddQueries.OtherTerm(new Term("id", "d1")))) {
      assertNotNull(new QueryTraits(bool(GRADES, SHOULD, query, SHOULD)).obstacle());
    }
    writer.updateDocValues(new Term("id", "d1"), new NumericDocValuesField("soft", 1));
    try (DirectoryReader wrapped =
        ExitableDirectoryReader.wrap(
            new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(writer), "soft"),
            () -> false)) {
      assertEquals(498, wrapped.numDocs());
      assertTrue(Readers.isFaithful(wrapped.leaves().get(0).reader()));
    }
  }

  /** All that is reachable from a cache, but for its history, whose size is fixed. */
  private static long heap(MatchCache cache) {
    return RamUsageTester.ramUsed(
        cache,
        new RamUsageTester.Accumulator() {
          @Override
          public long accumulateObject(
              Object object, long shallow, Map<Field, Object> fields, Collection<Object> queue) {
            return object instanceof QueryHistory
                ? 0
                : super.accumulateObject(object, shallow, fields, queue);
          }
        });
  }

  @Test
  void theBytesReportedCoverAllThatIsRetained() throws IOException {
    for (Query query : knownQueries()) {
      MatchCache own = new MatchCache(1 << 24);
      long empty = heap(own);
      new SuccinctSearcher(reader, null, own).sample(query, 1, 0);
      long retained = heap(own) - empty;
      assertTrue(
          retained <= own.ramBytesUsed(),
          query.getClass() + " retains " + retained + ", not " + own.ramBytesUsed());
    }
  }

  @Test
  void oneOffQueriesStayWithinTheBound() throws IOException {
    MatchCache small = new MatchCache(100_000);
    long empty = heap(small);
    SuccinctSearcher searcher = new SuccinctSearcher(reader, null, small);
    for (int i = 0; i < 100; i++) {
      searcher.count(new TermInSetQuery("id", ids(100 + i)));
    }
    assertEquals(0, small.size());
    for (int i = 0; i < 200; i++) {
      searcher.sample(new TermInSetQuery("id", ids(300 + i)), 1, 0);
    }
    assertTrue(small.evictionCount() > 0);
    assertTrue(heap(small) - empty <= 100_000);
    small.clear();
    assertEquals(0, small.ramBytesUsed());
  }
}
