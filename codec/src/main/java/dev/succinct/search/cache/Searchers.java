package dev.succinct.search.cache;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;

/** Tells the searchers for which a query matches what its class says from those that may differ. */
public final class Searchers {
  private static final ClassValue<Boolean> OWN_WEIGHTS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type.getMethod("createWeight", Query.class, ScoreMode.class, float.class)
                    .getDeclaringClass()
                != IndexSearcher.class;
          } catch (NoSuchMethodException e) {
            throw new LinkageError("IndexSearcher has no createWeight", e);
          }
        }
      };

  private Searchers() {}

  /** Whether it overrides {@code createWeight}, as one does that adds a filter to every query. */
  public static boolean makesOwnWeights(IndexSearcher searcher) {
    return OWN_WEIGHTS.get(searcher.getClass());
  }
}
