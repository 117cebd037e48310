package dev.succinct.benchmarks.shapes;

import dev.succinct.benchmarks.shapes.Shape.Filter;
import dev.succinct.benchmarks.shapes.Shape.Order;
import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.MatchCache;
import dev.succinct.search.SuccinctSearcher;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;

/**
 * A stock searcher on a stock index, and a {@code SuccinctSearcher} on ours. Each has Lucene's
 * query cache at its usual size. A page has an exact total, so stock counts after its search,
 * unless the search has told.
 */
final class SearcherSides implements ShapeRace.Sides, Closeable {
  static final long CACHE_BYTES = 32L << 20;
  private static final int ROWS = 10;

  private record Index(boolean sorted, boolean deletes, boolean ours) {}

  private final int docs;
  private final Map<Index, DirectoryReader> readers = new HashMap<>();
  private final List<Closeable> open = new ArrayList<>();

  /** An open reader keeps every cache that has used it reachable, so each side has only one. */
  private final LRUQueryCache stockCache = new LRUQueryCache(1000, CACHE_BYTES);

  private final LRUQueryCache ourCache = new LRUQueryCache(1000, CACHE_BYTES);
  private final MatchCache sets = new MatchCache(CACHE_BYTES);

  SearcherSides(int docs) {
    this.docs = docs;
  }

  DirectoryReader reader(boolean sorted, boolean deletes, boolean ours) throws IOException {
    Index index = new Index(sorted, deletes, ours);
    DirectoryReader reader = readers.get(index);
    if (reader == null) {
      Directory dir = FSDirectory.open(LogIndex.of(docs, sorted, ours));
      reader = DirectoryReader.open(DirectoryReader.listCommits(dir).get(deletes ? 1 : 0));
      open.addAll(List.of(reader, dir));
      readers.put(index, reader);
    }
    return reader;
  }

  @Override
  public IOSupplier<Object> unseen(Shape shape, boolean ours, int number) throws IOException {
    DirectoryReader reader = reader(shape.sorted(), shape.deletes(), ours);
    IndexSearcher searcher =
        ours ? new SuccinctSearcher(reader, null, sets) : new IndexSearcher(reader);
    LRUQueryCache cache = ours ? ourCache : stockCache;
    cache.clear();
    sets.clear();
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    Query query = query(shape);
    if (shape.order() == Order.COUNT) {
      return () -> searcher.count(query);
    }
    Sort sort = sort(shape.order());
    return () -> page(searcher, query, sort, shape.start());
  }

  private static Object page(IndexSearcher searcher, Query query, Sort sort, int start)
      throws IOException {
    if (searcher instanceof SuccinctSearcher ours) {
      TopDocs page = ours.page(query, sort, start, ROWS);
      return List.of(RenamedGetters.value(page.totalHits), docs(page.scoreDocs, 0));
    }
    TopDocs top = searcher.search(query, start + ROWS, sort);
    boolean exact = RenamedGetters.relation(top.totalHits) == TotalHits.Relation.EQUAL_TO;
    long total = exact ? RenamedGetters.value(top.totalHits) : searcher.count(query);
    return List.of(total, docs(top.scoreDocs, start));
  }

  private static List<Integer> docs(ScoreDoc[] hits, int from) {
    return Arrays.stream(hits, Math.min(from, hits.length), hits.length).map(h -> h.doc).toList();
  }

  private Query query(Shape shape) {
    BooleanQuery.Builder all = new BooleanQuery.Builder().add(clause(shape), Occur.MUST);
    if (shape.filter() != Filter.NO_FILTER) {
      boolean wide = shape.filter() == Filter.WIDE_FILTER;
      all.add(wide ? term("level", "l0") : term("tenant", "t7"), Occur.FILTER);
    }
    if (shape.window() < 1) {
      all.add(LongField.newRangeQuery("time", shape.since(docs), Long.MAX_VALUE), Occur.FILTER);
    }
    return all.build();
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery.
  private Query clause(Shape shape) {
    return switch (shape.clause()) {
      case ALL -> new MatchAllDocsQuery();
      case FREQUENT_TERM -> term("body", "w0");
      case RARE_TERM -> term("body", "w100");
      case AND -> words(Occur.MUST, Occur.MUST, "w0", "w1");
      case OR -> words(Occur.SHOULD, Occur.SHOULD, "w1", "w2");
      case NOT -> words(Occur.MUST, Occur.MUST_NOT, "w0", "w20");
      case OR_OF_RARE_TERMS -> words(Occur.SHOULD, Occur.SHOULD, "w30", "w40");
      case PHRASE -> new PhraseQuery("body", "w0", "w1");
      case PREFIX -> new PrefixQuery(new Term("body", "w12"));
      case PRICE_RANGE -> LongField.newRangeQuery("price", 0, (long) docs * docs / 3);
      case DOC_VALUES_RANGE -> NumericDocValuesField.newSlowRangeQuery("weight", 100, 400);
      case UNCACHEABLE -> NumericDocValuesField.newSlowRangeQuery("updated", 100, 400);
    };
  }

  private static Query term(String field, String text) {
    return new TermQuery(new Term(field, text));
  }

  private static Query words(Occur first, Occur second, String a, String b) {
    return new BooleanQuery.Builder()
        .add(term("body", a), first)
        .add(term("body", b), second)
        .build();
  }

  private static Sort sort(Order order) {
    SortField price = LogIndex.byLong("price", false);
    return switch (order) {
      case TIME, NEWEST -> new Sort(LogIndex.byLong("time", order == Order.NEWEST));
      case COUNT, DOC -> Sort.INDEXORDER;
      case PRICE -> new Sort(price);
      case WEIGHT_THEN_PRICE -> new Sort(new SortField("weight", SortField.Type.INT), price);
      case NAME_THEN_PRICE -> new Sort(new SortedSetSortField("name", false), price);
      case SCORE -> Sort.RELEVANCE;
    };
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
