package dev.succinct.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.search.Route.Path;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NumericUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Indexes on which a shortcut would be wrong or slow. */
class UnusualIndexTest {
  private static final Sort BY_TIME = new Sort(new SortField("time", SortField.Type.LONG));
  private static final Query TERM = new TermQuery(new Term("tag", "a"));

  private final Directory dir = new ByteBuffersDirectory();
  private final MatchCache cache = new MatchCache(1 << 20);
  private IndexWriter writer;
  private DirectoryReader reader;

  @AfterEach
  void close() throws IOException {
    IOUtils.close(reader, writer, dir);
  }

  private static IndexWriterConfig sorted() {
    return new IndexWriterConfig().setIndexSort(BY_TIME).setMergePolicy(NoMergePolicy.INSTANCE);
  }

  private void add(int docs, int pointsPerValue) throws IOException {
    for (int i = 0; i < docs; i++) {
      writer.addDocument(
          List.of(
              new StringField("tag", "a", Store.NO),
              new NumericDocValuesField("time", i),
              new NumericDocValuesField("flag", i % 2),
              new LongPoint("time", (long) i * pointsPerValue)));
    }
  }

  private SuccinctSearcher open() throws IOException {
    reader = DirectoryReader.open(writer);
    return new SuccinctSearcher(reader, null, cache);
  }

  @Test
  void stockSegmentsAmongOurs() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    add(300, 1);
    writer.close();
    writer = new IndexWriter(dir, sorted());
    add(300, 1);
    SuccinctSearcher searcher = open();
    assertEquals(
        new Route(Path.CACHED_FILTER, "the term's postings in segment 1 have no rank and select"),
        searcher.matches(TERM).route(BY_TIME));
    assertEquals(600, searcher.count(TERM));
    assertEquals(0, cache.size(), "without deletes the count is the term's frequency");
    assertArrayEquals(
        new int[] {400, 101, 401},
        Arrays.stream(searcher.page(TERM, BY_TIME, 201, 3).scoreDocs)
            .mapToInt(h -> h.doc)
            .toArray());
  }

  @Test
  void pointsInAnotherUnitThanTheSort() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    add(100, 1000);
    assertEquals(3, open().count(LongPoint.newRangeQuery("time", 0, 2000)));
  }

  @Test
  void childrenAreNotInTheOrderOfTheirOwnValues() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()).setParentField("parent"));
    for (int i = 0; i < 2; i++) {
      writer.addDocuments(
          List.of(
              List.of(new NumericDocValuesField("time", 9 - i)),
              List.of(new NumericDocValuesField("time", i))));
    }
    RankedMatches all = open().matches(new MatchAllDocsQuery());
    assertEquals(Path.ORDINARY, all.route(BY_TIME).path());
    assertArrayEquals(
        new int[] {1, 3, 2, 0},
        Arrays.stream(all.page(BY_TIME, 0, 4).scoreDocs).mapToInt(hit -> hit.doc).toArray());
  }

  @Test
  void updatedDocValuesAreNotCached() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    add(100, 1);
    Query flagged = NumericDocValuesField.newSlowExactQuery("flag", 1);
    try (DirectoryReader before = DirectoryReader.open(writer)) {
      assertEquals(50, new SuccinctSearcher(before, null, cache).sample(flagged, 999, 0).length);
      writer.updateNumericDocValue(new Term("tag", "a"), "flag", 1);
      SuccinctSearcher after = open();
      assertEquals(
          new Route(Path.ORDINARY, "the query is not cacheable in segment 0"),
          after.matches(flagged).route());
      assertEquals(100, after.sample(flagged, 999, 0).length);
      assertEquals(100, after.count(flagged));
    }
  }

  @Test
  void aSortFieldThatALaterWriterHasUpdatedIsInNoOrder() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    for (int i = 0; i < 300; i++) {
      writer.addDocument(
          List.of(new StringField("id", "d" + i, Store.NO), new NumericDocValuesField("time", i)));
    }
    writer.close();
    writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(new SuccinctCodec()));
    writer.updateNumericDocValue(new Term("id", "d7"), "time", 1000);
    SuccinctSearcher searcher = open();
    Query all = new MatchAllDocsQuery();
    Sort newest = new Sort(new SortField("time", SortField.Type.LONG, true));
    assertEquals(7, searcher.page(all, newest, 0, 1).scoreDocs[0].doc);
    assertArrayEquals(
        new long[] {9, 291}, searcher.histogram(all, "time", new long[] {0, 10, 2000}));
    Query early = NumericDocValuesField.newSlowRangeQuery("time", 0, 9);
    assertEquals(new IndexSearcher(reader).count(early), searcher.count(early));
  }

  @Test
  void aNanWithTheSignBitUpsetsAMergesOrderEvenIfItIsDeleted() throws IOException {
    Sort descending = new Sort(new SortField("ratio", SortField.Type.DOUBLE, true));
    writer =
        new IndexWriter(
            dir, new IndexWriterConfig().setIndexSort(descending).setCodec(new SuccinctCodec()));
    writer.addDocument(
        List.of(
            new StringField("id", "nan", Store.NO),
            new NumericDocValuesField("ratio", 0xFFF8L << 48)));
    for (int i = 0; i < 200; i++) {
      writer.addDocument(List.of(new DoubleDocValuesField("ratio", i % 100)));
      if (i == 99) {
        writer.flush();
      }
    }
    Query all = new MatchAllDocsQuery();
    try (DirectoryReader flushed = DirectoryReader.open(writer)) {
      assertEquals(
          Path.POSTINGS, new SuccinctSearcher(flushed).matches(all).route(descending).path());
    }
    writer.deleteDocuments(new Term("id", "nan"));
    writer.forceMerge(1);
    RankedMatches matches = open().matches(all);
    long[] edges =
        DoubleStream.of(0, 10, 60).mapToLong(NumericUtils::doubleToSortableLong).toArray();
    assertArrayEquals(new long[] {20, 100}, matches.histogram(descending.getSort()[0], edges));
    Sort ascending = new Sort(new SortField("ratio", SortField.Type.DOUBLE));
    assertEquals(1.0, matches.at(ascending, 3)[0].fields[0]);
  }

  @Test
  void aSubclassOfSortFieldKeepsItsOwnOrder() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    add(300, 1);
    SortField flagsFirst =
        new SortField("time", SortField.Type.LONG, true) {
          @Override
          public FieldComparator<?> getComparator(int hits, Pruning pruning) {
            return new SortField("flag", Type.LONG).getComparator(hits, Pruning.NONE);
          }
        };
    RankedMatches matches = open().matches(TERM);
    assertEquals(Path.ORDINARY, matches.route(new Sort(flagsFirst)).path());
    assertEquals(100, matches.page(new Sort(flagsFirst), 200, 1).scoreDocs[0].doc);
    assertArrayEquals(new long[] {150, 150}, matches.histogram(flagsFirst, new long[] {0, 1, 2}));
  }

  @Test
  void aTypeThatDoesNotFitTheFieldIsRefusedAsLuceneRefusesIt() throws IOException {
    writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(new SuccinctCodec()));
    for (int i = -200; i < 200; i++) {
      writer.addDocument(List.of(new DoubleField("celsius", i + 0.5, Store.NO)));
    }
    RankedMatches all = open().matches(new MatchAllDocsQuery());
    long[] edges =
        DoubleStream.of(-20, -10, 20).mapToLong(NumericUtils::doubleToSortableLong).toArray();
    assertArrayEquals(
        new long[] {10, 30},
        all.histogram(new SortedNumericSortField("celsius", SortField.Type.DOUBLE), edges));
    SortField bits = new SortField("celsius", SortField.Type.DOUBLE);
    SortField narrow = new SortedNumericSortField("celsius", SortField.Type.FLOAT);
    assertThrows(IllegalArgumentException.class, () -> all.histogram(bits, edges));
    assertThrows(IllegalArgumentException.class, () -> all.histogram(narrow, edges));
    assertThrows(IllegalStateException.class, () -> all.page(new Sort(bits), 300, 1));
    assertThrows(IllegalArgumentException.class, () -> all.page(new Sort(narrow), 300, 1));
  }

  @Test
  void anIndexSortThatCutsItsValuesGivesNoSpans() throws IOException {
    Sort byInt = new Sort(new SortField("time", SortField.Type.INT));
    writer = new IndexWriter(dir, sorted().setIndexSort(byInt).setCodec(new SuccinctCodec()));
    for (long i = 0; i < 100; i++) {
      writer.addDocument(
          List.of(new NumericDocValuesField("time", i + (i % 3 == 1 ? 1L << 32 : 0))));
    }
    SuccinctSearcher searcher = open();
    assertEquals(7, searcher.count(NumericDocValuesField.newSlowRangeQuery("time", 0, 9)));
    assertArrayEquals(
        new long[] {7}, searcher.histogram(new MatchAllDocsQuery(), "time", new long[] {0, 10}));
  }

  @Test
  void aMergeDoesNotCutTheValuesThatAFlushDoes() throws IOException {
    Sort byInt = new Sort(new SortField("time", SortField.Type.INT));
    writer = new IndexWriter(dir, new IndexWriterConfig().setIndexSort(byInt));
    for (long high : new long[] {0, 1L << 32}) {
      for (int i = 0; i < 100; i++) {
        writer.addDocument(List.of(new NumericDocValuesField("time", high + i)));
      }
      writer.flush();
    }
    writer.forceMerge(1);
    Sort reversed = new Sort(new SortField("time", SortField.Type.INT, true));
    assertEquals(98, open().matches(new MatchAllDocsQuery()).at(reversed, 3)[0].fields[0]);
  }

  @Test
  @SuppressWarnings("deprecation") // Lucene 9 has no constructor that takes the missing value.
  void aReversedSortMayKeepMissingValuesLast() throws IOException {
    SortField up = new SortedSetSortField("name", false, SortedSetSelector.Type.MIN);
    SortField down = new SortedSetSortField("name", true, SortedSetSelector.Type.MAX);
    up.setMissingValue(SortField.STRING_LAST);
    writer =
        new IndexWriter(dir, sorted().setIndexSort(new Sort(up)).setCodec(new SuccinctCodec()));
    for (String name : List.of("b", "", "a", "b", "")) {
      writer.addDocument(
          name.isEmpty() ? List.of() : List.of(new KeywordField("name", name, Store.NO)));
    }
    RankedMatches all = open().matches(new MatchAllDocsQuery());
    assertEquals(Path.POSTINGS, all.route(new Sort(down)).path());
    assertArrayEquals(
        new int[] {1, 2, 0, 3, 4},
        Arrays.stream(all.page(new Sort(down), 0, 5).scoreDocs).mapToInt(hit -> hit.doc).toArray());
  }

  @Test
  void longRunsOfDeletes() throws IOException {
    writer = new IndexWriter(dir, sorted().setCodec(new SuccinctCodec()));
    add(5000, 1);
    writer.deleteDocuments(
        LongPoint.newRangeQuery("time", 0, 1999), LongPoint.newRangeQuery("time", 2002, 4997));
    RankedMatches matches = open().matches(TERM);
    assertArrayEquals(
        new int[] {4999, 4998, 2001, 2000},
        IntStream.of(3, 2, 1, 0).map(rank -> docAt(matches, rank)).toArray());
  }

  private static int docAt(RankedMatches matches, int rank) {
    try {
      return matches.at(BY_TIME, rank)[0].doc;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
