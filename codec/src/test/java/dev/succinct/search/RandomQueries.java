package dev.succinct.search;

import java.util.List;
import java.util.Random;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatField;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** Random queries on a {@link RandomIndex}. */
record RandomQueries(RandomIndex index, Random random) {
  Query next() {
    return switch (random.nextInt(16)) {
      case 0 -> random.nextInt(4) == 0 ? new MatchNoDocsQuery() : new MatchAllDocsQuery();
      case 1, 2 -> costly();
      case 3, 4 -> formula(random, 2);
      case 5 -> bool(next(), occur(random), next(), occur(random));
      case 6 -> bool(range(), Occur.MUST, term(random), Occur.MUST_NOT);
      case 7 -> range();
      case 8 -> bool(costly(), Occur.MUST, range(), Occur.FILTER);
      case 9 -> bool(formula(random, 1), Occur.MUST, range(), Occur.FILTER);
      case 10, 11, 12 -> bool(term(random), Occur.MUST, range(), Occur.FILTER);
      case 13 -> new BoostQuery(term(random), 2);
      default -> term(random);
    };
  }

  private Query costly() {
    float[] vector = {random.nextFloat(), random.nextFloat()};
    return switch (random.nextInt(12)) {
      case 0 -> new PrefixQuery(new Term("tag", "r1"));
      case 1, 2 -> new PhraseQuery("body", "w" + random.nextInt(3), "w" + random.nextInt(3));
      case 3 -> NumericDocValuesField.newSlowExactQuery("updated", random.nextInt(2));
      case 4 -> new KnnFloatVectorQuery("vector", vector, 1 + random.nextInt(30));
      case 5 -> OddQueries.similarTo("vector", vector, 0.8f);
      case 6, 7 -> new OddQueries.JoinLike(random.nextBoolean());
      case 8 -> new OddQueries.OtherTerm(new Term("tag", "t0"));
      case 9 -> new FuzzyQuery(new Term("tag", "r11"), 1);
      case 10 -> new FieldExistsQuery(index.field(random));
      default ->
          KeywordField.newSetQuery("keyword", List.of(new BytesRef("k1"), new BytesRef("k2")));
    };
  }

  /** AND, OR and NOT of terms, nested so deep. */
  static Query formula(Random random, int depth) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    boolean alike = random.nextBoolean();
    Occur occur = occur(random);
    for (int i = 2 + random.nextInt(2); i > 0; i--) {
      Query clause =
          depth > 0 && random.nextInt(4) == 0 ? formula(random, depth - 1) : term(random);
      builder.add(random.nextInt(12) == 0 ? new MatchAllDocsQuery() : clause, occur);
      occur = alike ? occur : occur(random);
    }
    return builder.setMinimumNumberShouldMatch(Math.max(0, random.nextInt(12) - 9)).build();
  }

  private static Occur occur(Random random) {
    return Occur.values()[random.nextInt(Occur.values().length)];
  }

  static Query bool(Query a, Occur first, Query b, Occur second) {
    return new BooleanQuery.Builder().add(a, first).add(b, second).build();
  }

  private static Query term(Random random) {
    String text = random.nextInt(4) == 0 ? "r" + random.nextInt(21) : "t" + random.nextInt(8);
    return new TermQuery(new Term("tag", text));
  }

  private Query range() {
    int from = random.nextInt(5) == 0 ? Integer.MIN_VALUE : index.value(random);
    int to = random.nextInt(5) == 0 ? Integer.MAX_VALUE : index.value(random) + index.spread / 2;
    return range(index.field(random), from, to);
  }

  Query range(String field, int from, int to) {
    long longTo = to == Integer.MAX_VALUE ? Long.MAX_VALUE : to;
    // Lucene's ranges on a LongField or FloatField trust the index sort even among children.
    int kind = index.blocks ? 1 + random.nextInt(2) : random.nextInt(3);
    return switch (field) {
      case "int" ->
          kind == 1
              ? IntPoint.newRangeQuery(field, from, to)
              : NumericDocValuesField.newSlowRangeQuery(field, from, to);
      case "double" -> DoublePoint.newRangeQuery(field, from / 2d, to / 2d);
      case "float" ->
          kind == 0
              ? FloatField.newRangeQuery(field, from / 2f, to / 2f)
              : FloatPoint.newRangeQuery(field, from / 2f, to / 2f);
      case "long", "multi" ->
          switch (kind) {
            case 0 -> LongField.newRangeQuery(field, from, longTo);
            case 1 -> LongPoint.newRangeQuery(field, from, longTo);
            default -> SortedNumericDocValuesField.newSlowRangeQuery(field, from, longTo);
          };
      case "wide", "nan" -> SortedNumericDocValuesField.newSlowRangeQuery(field, from, longTo);
      default -> new PrefixQuery(new Term("keyword", "k" + from));
    };
  }
}
