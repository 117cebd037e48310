package dev.succinct.search;

import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.jspecify.annotations.Nullable;

/** Accessors by their names in Lucene 9. */
final class Accessors {
  private Accessors() {}

  static Query query(BooleanClause clause) {
    return clause.getQuery();
  }

  static @Nullable Sort sort(LeafMetaData segment) {
    return segment.getSort();
  }
}
