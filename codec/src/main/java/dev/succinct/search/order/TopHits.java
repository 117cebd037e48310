package dev.succinct.search.order;

import dev.succinct.compat.RenamedGetters;
import dev.succinct.search.sets.Deadline;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.search.TotalHits.Relation;
import org.apache.lucene.util.IOSupplier;

/** Pages the ordinary way, from Lucene's heap of all hits up to the last one wanted. */
public record TopHits(IndexSearcher searcher, Sort sort, Deadline deadline) {
  /** Lucene allocates its heap in full, so a larger one is first cut to the number of matches. */
  private static final int LARGE_HEAP = 100_000;

  /**
   * The hits {@code [start, start + rows)}, with an exact total.
   *
   * @param onePass whether the search itself should count, and so skip nothing
   * @param counter asked at most once, and only if the search does not tell
   */
  public TopFieldDocs page(
      Query query, int start, int rows, boolean onePass, IOSupplier<Integer> counter)
      throws IOException {
    long end = (long) start + rows;
    int total = rows == 0 || end > LARGE_HEAP ? counter.get() : -1;
    if (rows == 0 || (total >= 0 && total <= start)) {
      return withTotal(new FieldDoc[0], total);
    }
    int maxDoc = Math.max(1, searcher.getIndexReader().maxDoc());
    int hits = (int) Math.min(end, total >= 0 ? total : maxDoc);
    TopFieldDocs top =
        onePass && total < 0
            ? searcher.search(
                query,
                new TopFieldCollectorManager(sort.rewrite(searcher), hits, Integer.MAX_VALUE))
            : searcher.search(query, hits, sort);
    if (deadline.hasPassed() || RenamedGetters.relation(top.totalHits) == Relation.EQUAL_TO) {
      total = Math.max(total, (int) RenamedGetters.value(top.totalHits));
    } else if (total < 0) {
      total = Math.max(counter.get(), top.scoreDocs.length);
    }
    int from = Math.min(start, top.scoreDocs.length);
    return withTotal(
        Arrays.copyOfRange(top.scoreDocs, from, top.scoreDocs.length, FieldDoc[].class), total);
  }

  /** The hits of the ascending {@code ranks}, of which there is at least one. */
  public FieldDoc[] at(Query query, int[] ranks) throws IOException {
    ScoreDoc[] top = searcher.search(query, ranks[ranks.length - 1] + 1, sort).scoreDocs;
    // A search that timed out has found fewer, or others.
    deadline.hasPassed();
    return Arrays.stream(ranks)
        .filter(rank -> rank < top.length)
        .mapToObj(rank -> (FieldDoc) top[rank])
        .toArray(FieldDoc[]::new);
  }

  /** A page. After a timeout its total is only a lower bound. */
  public TopFieldDocs withTotal(FieldDoc[] hits, int total) {
    Relation relation =
        deadline.stoppedWork() ? Relation.GREATER_THAN_OR_EQUAL_TO : Relation.EQUAL_TO;
    return new TopFieldDocs(new TotalHits(total, relation), hits, sort.getSort());
  }
}
