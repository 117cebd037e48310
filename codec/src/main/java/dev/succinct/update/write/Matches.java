package dev.succinct.update.write;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** The live docs of one segment that an edit applies to, in order. */
final class Matches {
  final SegmentState segment;
  final int[] docs;

  Matches(SegmentState segment, int[] docs) {
    this.segment = segment;
    this.docs = docs;
  }

  /** The term whose docs are the matches, if the query is no more than that. */
  static @Nullable Term soleTerm(Query query) {
    return query.getClass() == TermQuery.class ? ((TermQuery) query).getTerm() : null;
  }

  /** The matches in each segment of the view that has any. */
  static List<Matches> find(WriterView view, Query query) throws IOException {
    List<Matches> matches = new ArrayList<>();
    Term term = soleTerm(query);
    if (term != null) {
      for (SegmentState segment : view.segments()) {
        collect(segment, segment.find(term), matches);
      }
      return matches;
    }
    IndexSearcher searcher = new IndexSearcher(view.reader());
    searcher.setQueryCache(null);
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (SegmentState segment : view.segments()) {
      Scorer scorer = weight.scorer(segment.context);
      collect(segment, scorer == null ? null : scorer.iterator(), matches);
    }
    return matches;
  }

  private static void collect(
      SegmentState segment, @Nullable DocIdSetIterator found, List<Matches> into)
      throws IOException {
    if (found == null) {
      return;
    }
    int[] docs = new int[1];
    int size = 0;
    for (int doc = found.nextDoc(); doc != NO_MORE_DOCS; doc = found.nextDoc()) {
      if (segment.isLive(doc)) {
        docs = ArrayUtil.grow(docs, size + 1);
        docs[size++] = doc;
      }
    }
    if (size > 0) {
      into.add(new Matches(segment, Arrays.copyOf(docs, size)));
    }
  }

  static int count(List<Matches> matches) {
    int count = 0;
    for (Matches some : matches) {
      count += some.docs.length;
    }
    return count;
  }

  /** Some of these docs, in a later state of the same segment. */
  Matches in(SegmentState later, IntPredicate keep) {
    return new Matches(later, Arrays.stream(docs).filter(keep).toArray());
  }
}
