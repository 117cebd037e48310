package dev.succinct.compat;

import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TotalHits;
import org.jspecify.annotations.Nullable;

/** Getters that Lucene 10 renamed, by their names in Lucene 10. */
public final class RenamedGetters {
  private RenamedGetters() {}

  public static Query query(BooleanClause clause) {
    return clause.query();
  }

  public static @Nullable Sort sort(LeafMetaData segment) {
    return segment.sort();
  }

  public static TotalHits.Relation relation(TotalHits hits) {
    return hits.relation();
  }

  public static long value(TotalHits hits) {
    return hits.value();
  }
}
