package dev.succinct.search.plan;

import dev.succinct.compat.RenamedGetters;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;

/** A query without its scores: the docs that match all of some queries and none of some others. */
public record Conjunction(List<Query> required, List<Query> prohibited) {
  /** Takes a rewritten query apart, as far as it is a conjunction. */
  public static Conjunction of(Query query) {
    Conjunction parts = new Conjunction(new ArrayList<>(), new ArrayList<>());
    parts.require(query);
    return parts;
  }

  private void require(Query query) {
    if (query instanceof ConstantScoreQuery constant) {
      require(constant.getQuery());
    } else if (query instanceof BoostQuery boosted) {
      require(boosted.getQuery());
    } else if (query instanceof BooleanQuery bool && isConjunction(bool)) {
      for (BooleanClause clause : bool) {
        if (clause.isRequired()) {
          require(RenamedGetters.query(clause));
        } else if (clause.isProhibited()) {
          prohibited.add(RenamedGetters.query(clause));
        }
      }
    } else if (!(query instanceof MatchAllDocsQuery)) {
      required.add(query);
    }
  }

  /** Beside a required clause, optional ones only add to the score. */
  private static boolean isConjunction(BooleanQuery query) {
    return query.getMinimumNumberShouldMatch() == 0
        && query.clauses().stream().anyMatch(BooleanClause::isRequired);
  }

  /** The query for {@code filters}, which are some of the required ones, less the prohibited. */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery.
  public Query toQuery(List<Query> filters) {
    List<Query> all = filters.isEmpty() ? List.of(new MatchAllDocsQuery()) : filters;
    if (all.size() == 1 && prohibited.isEmpty()) {
      return all.get(0);
    }
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    all.forEach(query -> builder.add(query, Occur.FILTER));
    prohibited.forEach(query -> builder.add(query, Occur.MUST_NOT));
    return builder.build();
  }
}
