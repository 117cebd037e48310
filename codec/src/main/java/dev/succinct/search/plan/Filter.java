package dev.succinct.search.plan;

import dev.succinct.search.cache.QueryTraits;
import dev.succinct.search.cache.Searchers;
import dev.succinct.search.terms.TermFormula;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** A query without scores, with what the segments of one request need to know about it. */
final class Filter {
  final Query query;
  final QueryTraits traits;
  final boolean isFormula;
  private final IndexSearcher searcher;
  private @Nullable Weight weight;

  Filter(IndexSearcher searcher, Query query) {
    this.searcher = searcher;
    this.query = query;
    traits = new QueryTraits(query);
    isFormula = !Searchers.makesOwnWeights(searcher) && TermFormula.accepts(query);
  }

  /** Made by the searcher, so that its query cache serves the clauses as it always does. */
  Weight weight() throws IOException {
    if (weight == null) {
      weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    }
    return weight;
  }
}
