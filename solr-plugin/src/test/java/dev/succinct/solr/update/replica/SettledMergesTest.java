package dev.succinct.solr.update.replica;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettledMergesTest {
  @Test
  void onlyAQueryThatMayReadAnUpdatableFieldHasToWait() {
    assertFalse(matters(LongPoint.newRangeQuery("ts", 0, 9)));
    assertFalse(matters(new TermQuery(new Term("title", "x"))));
    assertTrue(matters(new TermQuery(new Term("tags", "x"))));
    assertTrue(matters(new MatchNoDocsQuery()), "it does not tell its fields");
  }

  private static boolean matters(Query excluded) {
    Query query =
        new BooleanQuery.Builder()
            .add(new MatchAllDocsQuery(), Occur.MUST)
            .add(excluded, Occur.MUST_NOT)
            .build();
    return SettledMerges.matterTo(query, "tags"::equals);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void waitsOnlyForAMergeOfUpdatedSegments(boolean updated) throws IOException {
    Thread waiter = Thread.currentThread();
    AtomicBoolean mayEnd = new AtomicBoolean();
    MergeScheduler untilWaitedFor =
        new ConcurrentMergeScheduler() {
          @Override
          protected void doMerge(MergeSource source, MergePolicy.OneMerge merge)
              throws IOException {
            while (!mayEnd.get() && waiter.getState() != Thread.State.TIMED_WAITING) {
              Thread.yield();
            }
            super.doMerge(source, merge);
          }
        };
    try (Directory dir = new ByteBuffersDirectory();
        IndexWriter writer = mergingTwoSegments(dir, untilWaitedFor, updated)) {
      SettledMerges.await(writer);
      int merging = writer.getMergingSegments().size();
      mayEnd.set(true);
      assertEquals(updated ? 0 : 2, merging);
    }
  }

  @Test
  void doesNotWaitForAMergeThatNeverStarts() throws IOException {
    try (Directory dir = new ByteBuffersDirectory()) {
      IndexWriter writer = mergingTwoSegments(dir, NoMergeScheduler.INSTANCE, true);
      SettledMerges.await(writer);
      assertEquals(2, writer.getMergingSegments().size());
      writer.rollback();
    }
  }

  private static IndexWriter mergingTwoSegments(
      Directory dir, MergeScheduler scheduler, boolean updated) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMaxFullFlushMergeWaitMillis(0);
    IndexWriter writer = new IndexWriter(dir, config.setMergeScheduler(scheduler));
    for (String id : List.of("a", "b")) {
      writer.addDocument(List.of(new StringField("id", id, Field.Store.NO)));
      writer.flush();
    }
    if (updated) {
      writer.updateDocValues(new Term("id", "a"), new NumericDocValuesField("n", 1));
    }
    writer.commit();
    writer.forceMerge(1, false);
    return writer;
  }
}
