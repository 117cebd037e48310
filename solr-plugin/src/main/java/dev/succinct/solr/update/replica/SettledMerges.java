package dev.succinct.solr.update.replica;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.ThreadInterruptedException;

/**
 * Keeps a delete-by-query clear of merges. A merge hands the updates that came while it ran to its
 * result in memory, where no query sees them until the next refresh. If it ended just as the writer
 * applied a delete, that would act on old values.
 */
final class SettledMerges {
  private static final int POLL_MILLIS = 100;

  private SettledMerges() {}

  /** Whether the query names an updatable field, or has a part that does not tell its fields. */
  static boolean matterTo(Query query, Predicate<String> updatable) {
    boolean[] matter = {false};
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            matter[0] |= updatable.test(field);
            return false;
          }

          @Override
          public void visitLeaf(Query leaf) {
            matter[0] |= !(leaf instanceof MatchAllDocsQuery);
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return this;
          }
        });
    return matter[0];
  }

  /**
   * Waits for the merges of updated segments that are under way. The caller has stopped updates and
   * refreshed, so later merges have nothing to hand over, and it refreshes again afterwards.
   */
  static void await(IndexWriter writer) {
    List<SegmentCommitInfo> updated;
    synchronized (writer) {
      updated =
          writer.getMergingSegments().stream().filter(SegmentCommitInfo::hasFieldUpdates).toList();
    }
    while (mayBeMerging(writer.getConfig().getMergeScheduler())) {
      synchronized (writer) {
        if (Collections.disjoint(writer.getMergingSegments(), updated)) {
          return;
        }
        try {
          writer.wait(POLL_MILLIS);
        } catch (InterruptedException e) {
          throw new ThreadInterruptedException(e);
        }
      }
    }
  }

  /** A merge that is only queued has nothing to hand over, and may never start. */
  private static boolean mayBeMerging(MergeScheduler scheduler) {
    return scheduler instanceof ConcurrentMergeScheduler threads
        ? threads.mergeThreadCount() > 0
        : !(scheduler instanceof NoMergeScheduler);
  }
}
