package dev.succinct.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.succinct.search.order.Sorts;
import dev.succinct.search.select.RandomRanks;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.NumericUtils;

/** Makes random requests of a succinct searcher, and compares each with a stock one. */
final class StockOracle {
  private final RandomIndex index;
  private final SuccinctSearcher ours;
  private final IndexSearcher stock;
  private final Random random;

  StockOracle(RandomIndex index, SuccinctSearcher ours, Random random) {
    this.index = index;
    this.ours = ours;
    this.random = random;
    stock = new IndexSearcher(ours.getIndexReader());
    stock.setQueryCache(null);
  }

  void check(Query query) throws IOException {
    int count = stock.count(query);
    // What a request finds in the cache depends on those before it, so their order varies.
    for (int i = 0, first = random.nextInt(4); i < 4; i++) {
      switch ((first + i) % 4) {
        case 0 -> {
          assertEquals(count, ours.count(query), query::toString);
          assertEquals(count, ours.matches(query).count(), query::toString);
        }
        case 1 -> checkOrder(query, index.sort(random), count);
        case 2 -> checkSample(query, count);
        default -> checkHistogram(query, index.field(random));
      }
    }
  }

  private ScoreDoc[] all(Query query, Sort sort) throws IOException {
    return stock.search(query, Integer.MAX_VALUE, sort).scoreDocs;
  }

  private void checkOrder(Query query, Sort sort, int count) throws IOException {
    String what = query + " by " + sort;
    ScoreDoc[] all = all(query, sort);
    boolean misled = false;
    for (LeafReaderContext leaf : stock.getLeafContexts()) {
      misled |= Sorts.misleadsLucene(leaf.reader(), sort);
    }
    for (int start : new int[] {0, random.nextInt(count + 1), Math.max(0, count - 2), count + 1}) {
      int rows =
          random.nextInt(20) == 0
              ? Integer.MAX_VALUE
              : random.nextInt(random.nextInt(8) == 0 ? 200 : 12);
      // Misled by an index sort, Lucene's hits depend on how many it is asked for, and on its
      // slices.
      int end = (int) Math.min(Math.max(1L, (long) start + rows), Integer.MAX_VALUE);
      ScoreDoc[] top = misled ? ours.search(query, end, sort).scoreDocs : all;
      TopDocs page = ours.page(query, sort, start, rows);
      assertEquals(new TotalHits(count, TotalHits.Relation.EQUAL_TO), page.totalHits, what);
      assertEquals(
          describe(Arrays.stream(top).skip(start).limit(rows).toArray(ScoreDoc[]::new)),
          describe(page.scoreDocs),
          what + " from " + start);
    }
    if (count == 0 || sort.needsScores() || misled) {
      return;
    }
    RankedMatches matches = ours.matches(query);
    int[] ranks = random.ints(4, 0, count).sorted().toArray();
    assertEquals(
        describe(Arrays.stream(ranks).mapToObj(rank -> all[rank]).toArray(ScoreDoc[]::new)),
        describe(matches.at(sort, ranks)),
        what);
    Object[] values = ((FieldDoc) all[ranks[1]]).fields;
    List<Boolean> tied =
        Arrays.stream(all).map(hit -> Arrays.equals(((FieldDoc) hit).fields, values)).toList();
    assertEquals(tied.indexOf(true), matches.countBefore(sort, values, false), what);
    assertEquals(tied.lastIndexOf(true) + 1, matches.countBefore(sort, values, true), what);
  }

  private static List<String> describe(ScoreDoc[] hits) {
    return Arrays.stream(hits).map(ScoreDoc::toString).toList();
  }

  /** The same seed must draw the same ranks of stock's matches, whatever the path. */
  private void checkSample(Query query, int count) throws IOException {
    int n = random.nextInt(random.nextBoolean() ? 10 : count + 3);
    long seed = random.nextLong();
    int[] sample = ours.sample(query, n, seed);
    assertEquals(Math.min(n, count), Arrays.stream(sample).distinct().count());
    ScoreDoc[] all = all(query, Sort.INDEXORDER);
    assertArrayEquals(
        Arrays.stream(RandomRanks.draw(count, n, seed)).mapToInt(r -> all[(int) r].doc).toArray(),
        sample,
        query::toString);
    FixedBitSet docs = new FixedBitSet(stock.getIndexReader().maxDoc());
    Arrays.stream(all).forEach(hit -> docs.set(hit.doc));
    assertEquals(docs, ours.matches(query).toBitSet(), query::toString);
  }

  private void checkHistogram(Query query, String field) throws IOException {
    if (field.equals("string") || field.equals("keyword")) {
      return;
    }
    long[] edges =
        LongStream.generate(() -> random.nextInt(9) == 0 ? far() : index.value(random))
            .limit(2 + random.nextInt(5))
            .sorted()
            .toArray();
    long[] expected = new long[edges.length - 1];
    for (int i = 0; i < expected.length; i++) {
      if (edges[i] < edges[i + 1]) {
        Query bucket = bucket(field, edges[i], edges[i + 1]);
        expected[i] = stock.count(RandomQueries.bool(query, Occur.FILTER, bucket, Occur.FILTER));
      }
    }
    long[] keys = Arrays.stream(edges).map(edge -> key(field, edge)).toArray();
    long[] actual =
        field.equals("double")
            ? ours.matches(query).histogram(index.sortField(field, false), keys)
            : ours.histogram(query, field, keys);
    assertArrayEquals(expected, actual, query + " on " + field + Arrays.toString(edges));
  }

  private long far() {
    return random.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  private static long key(String field, long edge) {
    return switch (field) {
      case "double" -> NumericUtils.doubleToSortableLong(edge / 2d);
      case "float" -> NumericUtils.floatToSortableInt(edge / 2f);
      default -> edge;
    };
  }

  private static Query bucket(String field, long from, long to) {
    return switch (field) {
      case "double" -> DoublePoint.newRangeQuery(field, from / 2d, DoublePoint.nextDown(to / 2d));
      case "float" -> FloatPoint.newRangeQuery(field, from / 2f, FloatPoint.nextDown(to / 2f));
      default -> SortedNumericDocValuesField.newSlowRangeQuery(field, from, to - 1);
    };
  }
}
