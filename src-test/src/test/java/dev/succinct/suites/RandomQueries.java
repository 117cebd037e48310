package dev.succinct.suites;

import dev.succinct.suites.RandomDocs.Text;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.spans.SpanFirstQuery;
import org.apache.lucene.queries.spans.SpanNearQuery;
import org.apache.lucene.queries.spans.SpanNotQuery;
import org.apache.lucene.queries.spans.SpanOrQuery;
import org.apache.lucene.queries.spans.SpanQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/** Queries on the fields and words of {@link RandomDocs}. */
record RandomQueries(Random random) {
  /** The kinds of query. */
  enum Kind {
    TERM,
    PHRASE,
    PREFIX,
    PATTERN,
    VALUES,
    SPAN,
    AND,
    OR,
    BOOLEAN
  }

  Query next(Kind kind) {
    return switch (kind) {
      case TERM -> new TermQuery(term(field(false)));
      case PHRASE -> {
        String[] words = Stream.generate(this::word).limit(twoOrThree()).toArray(String[]::new);
        yield new PhraseQuery(random.nextBoolean() ? 0 : random.nextInt(6), field(true), words);
      }
      case PREFIX ->
          new PrefixQuery(new Term(field(false), word().substring(0, 1 + random.nextInt(2))));
      case PATTERN -> pattern();
      case VALUES -> values();
      case SPAN -> span(field(true), 2);
      case AND -> terms(Occur.MUST);
      case OR -> terms(Occur.SHOULD);
      case BOOLEAN -> mixed();
    };
  }

  private Query pattern() {
    return switch (random.nextInt(3)) {
      case 0 -> new FuzzyQuery(term(field(false)), 1, 0, 5, true);
      case 1 -> new WildcardQuery(new Term(RandomDocs.ID, "*" + random.nextInt(100)));
      default -> new RegexpQuery(new Term(field(false), "[a-w]+" + random.nextInt(10) + ".?"));
    };
  }

  private Query values() {
    int low = random.nextInt(RandomDocs.MAX_NUMBER);
    int high = low + random.nextInt(RandomDocs.MAX_NUMBER / 2);
    BytesRef from = new BytesRef(Integer.toString(low));
    BytesRef to = new BytesRef(Integer.toString(high));
    return switch (random.nextInt(5)) {
      case 0 -> NumericDocValuesField.newSlowRangeQuery(RandomDocs.NUMBER, low, high);
      case 1 -> SortedNumericDocValuesField.newSlowRangeQuery(RandomDocs.NUMBERS, low, high);
      case 2 -> SortedDocValuesField.newSlowRangeQuery(RandomDocs.ID, from, to, true, false);
      case 3 -> SortedSetDocValuesField.newSlowExactQuery(RandomDocs.WORDS, new BytesRef(word()));
      default -> new FieldExistsQuery(random.nextBoolean() ? RandomDocs.BYTES : RandomDocs.NUMBER);
    };
  }

  /** A sort on any of the doc values that have one. */
  Sort sort() {
    boolean reverse = random.nextBoolean();
    return new Sort(
        switch (random.nextInt(4)) {
          case 0 -> new SortField(RandomDocs.NUMBER, SortField.Type.LONG, reverse);
          case 1 -> new SortedNumericSortField(RandomDocs.NUMBERS, SortField.Type.LONG, reverse);
          case 2 -> new SortField(RandomDocs.ID, SortField.Type.STRING, reverse);
          default -> new SortedSetSortField(RandomDocs.WORDS, reverse, SortedSetSelector.Type.MAX);
        });
  }

  private Query terms(Occur occur) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    for (int left = twoOrThree(); left > 0; left--) {
      query.add(next(Kind.TERM), occur);
    }
    return query.build();
  }

  private Query mixed() {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    query.setMinimumNumberShouldMatch(random.nextInt(5) == 0 ? random.nextInt(3) : 0);
    for (int left = twoOrThree() + random.nextInt(2); left > 0; left--) {
      Query clause = next(random.nextBoolean() ? Kind.TERM : pick(Kind.values()));
      query.add(random.nextInt(5) == 0 ? new BoostQuery(clause, 4) : clause, pick(Occur.values()));
    }
    return query.build();
  }

  private SpanQuery span(String field, int depth) {
    if (depth == 0) {
      return new SpanTermQuery(term(field));
    }
    SpanQuery left = span(field, random.nextInt(depth));
    SpanQuery right = span(field, random.nextInt(depth));
    return switch (random.nextInt(5)) {
      case 0 -> new SpanOrQuery(left, right);
      case 1 -> new SpanNotQuery(left, right, random.nextInt(3));
      case 2 -> new SpanFirstQuery(left, 1 + random.nextInt(8));
      default ->
          new SpanNearQuery(new SpanQuery[] {left, right}, random.nextInt(6), random.nextBoolean());
    };
  }

  private String field(boolean positions) {
    Text text = pick(Text.values());
    return positions && !text.hasPositions() ? field(true) : text.name();
  }

  private Term term(String field) {
    return new Term(field, word());
  }

  private String word() {
    return RandomDocs.anyWord(random);
  }

  private int twoOrThree() {
    return random.nextInt(4) == 0 ? 3 : 2;
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
