package dev.succinct.benchmarks.queries;

import static dev.succinct.benchmarks.queries.Workload.Band.FREQUENT;
import static dev.succinct.benchmarks.queries.Workload.Band.MEDIUM;
import static dev.succinct.benchmarks.queries.Workload.Band.RARE;

import dev.succinct.benchmarks.corpus.Indexes;
import dev.succinct.benchmarks.queries.Workload.Band;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;

/**
 * A kind of query on terms of given frequency. It asks for the top 10 unless it counts or scans.
 */
record Task(Kind kind, List<Band> bands) {
  static final List<Task> ALL =
      List.of(
          of(Kind.TERM, FREQUENT),
          of(Kind.TERM, MEDIUM),
          of(Kind.TERM, RARE),
          of(Kind.AND, FREQUENT, FREQUENT),
          of(Kind.AND, FREQUENT, MEDIUM),
          of(Kind.AND, FREQUENT, RARE),
          of(Kind.AND, MEDIUM, MEDIUM),
          of(Kind.OR, FREQUENT, FREQUENT),
          of(Kind.OR, FREQUENT, MEDIUM),
          of(Kind.OR, MEDIUM, RARE),
          of(Kind.PHRASE, FREQUENT),
          of(Kind.PHRASE, MEDIUM),
          of(Kind.PREFIX, MEDIUM),
          of(Kind.COUNT_AND, FREQUENT, FREQUENT),
          of(Kind.COUNT_AND, FREQUENT, MEDIUM),
          of(Kind.COUNT_OR, FREQUENT, FREQUENT),
          of(Kind.COUNT_OR, MEDIUM, MEDIUM),
          of(Kind.FILTERED, MEDIUM, MEDIUM),
          of(Kind.SCAN, FREQUENT),
          of(Kind.SCAN, MEDIUM));

  private static final int TOP = 10;
  private static final int PREFIX_LENGTH = 3;

  /** The shape of a query, and what is asked of it. */
  enum Kind {
    TERM,
    AND,
    OR,
    PHRASE,
    PREFIX,
    COUNT_AND,
    COUNT_OR,
    /** An OR, filtered by a frequent term. */
    FILTERED,
    /** Every hit of a term, unscored. */
    SCAN
  }

  private static Task of(Kind kind, Band... bands) {
    return new Task(kind, List.of(bands));
  }

  static Task named(String name) {
    return ALL.stream().filter(task -> task.name().equals(name)).findFirst().orElseThrow();
  }

  /** Such as {@code count-and.frequent.medium}. */
  String name() {
    StringBuilder name = new StringBuilder(kind.name().replace('_', '-'));
    bands.forEach(band -> name.append('.').append(band));
    return name.toString().toLowerCase(Locale.ROOT);
  }

  List<Query> queries(Workload workload) {
    return IntStream.range(0, Workload.QUERIES).mapToObj(i -> query(workload, i)).toList();
  }

  /** Runs a query, and returns a hash of the whole answer: its docs and scores, or its count. */
  long run(IndexSearcher searcher, Query query) throws IOException {
    return switch (kind) {
      case COUNT_AND, COUNT_OR -> searcher.count(query);
      case SCAN -> searcher.search(query, new DocSum());
      default -> {
        long hash = 0;
        for (ScoreDoc hit : searcher.search(query, TOP).scoreDocs) {
          hash = 31 * (31 * hash + hit.doc) + Float.floatToIntBits(hit.score);
        }
        yield hash;
      }
    };
  }

  private Query query(Workload workload, int i) {
    String first = workload.term(bands.get(0), 2 * i);
    // The stride mixes the top of a band with its bottom, and an odd index is never the first's.
    Query second = term(workload.term(bands.get(bands.size() - 1), 10 * i + 7));
    return switch (kind) {
      case TERM, SCAN -> term(first);
      case AND, COUNT_AND -> both(term(first), Occur.MUST, second, Occur.MUST);
      case OR, COUNT_OR -> both(term(first), Occur.SHOULD, second, Occur.SHOULD);
      case PHRASE ->
          new PhraseQuery(Indexes.FIELD, workload.phrase(bands.get(0), i).toArray(String[]::new));
      case PREFIX -> {
        int[] prefix = first.codePoints().limit(PREFIX_LENGTH).toArray();
        yield new PrefixQuery(new Term(Indexes.FIELD, new String(prefix, 0, prefix.length)));
      }
      case FILTERED ->
          both(
              both(term(first), Occur.SHOULD, second, Occur.SHOULD),
              Occur.MUST,
              term(workload.term(FREQUENT, i)),
              Occur.FILTER);
    };
  }

  private static Query term(String text) {
    return new TermQuery(new Term(Indexes.FIELD, text));
  }

  private static Query both(Query left, Occur leftOccur, Query right, Occur rightOccur) {
    return new BooleanQuery.Builder().add(left, leftOccur).add(right, rightOccur).build();
  }
}
