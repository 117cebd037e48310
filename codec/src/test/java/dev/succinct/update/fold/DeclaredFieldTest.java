package dev.succinct.update.fold;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.update.Fixtures;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** Fields that a segment's latest field infos declare, and its other files do not have. */
class DeclaredFieldTest {
  private final Directory dir = new ByteBuffersDirectory();
  private final KeywordUpdates updates = new KeywordUpdates(ID, Set.of(TAGS), 1);

  @Test
  void aMergeSurvivesFieldsWhoseFirstUpdateStillWaits() throws Exception {
    OnRequest policy = new OnRequest();
    IndexWriterConfig config =
        Fixtures.config().setMergePolicy(policy).setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(dir, updates.configure(config))) {
      writer.addDocument(Fixtures.doc("d0", "old"));
      SlowQuery slow = new SlowQuery();
      FutureTask<Void> deleting =
          new FutureTask<>(
              () -> {
                writer.deleteDocuments(slow);
                writer.flush();
                return null;
              });
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        writer.tryUpdateDocValue(reader, 0, new NumericDocValuesField("early", 1));
        new Thread(deleting).start();
        slow.started.get(1, TimeUnit.MINUTES);
        // These two cannot be written until the delete before them is done.
        byte[] tags = new OverlayValue(1, List.of(new BytesRef("new"))).encode();
        writer.tryUpdateDocValue(
            reader,
            0,
            new NumericDocValuesField("late", 2),
            new BinaryDocValuesField(new Companion(TAGS, 0).name(), new BytesRef(tags)));
        policy.requested = true;
        writer.maybeMerge();
      } finally {
        slow.released.complete(null);
      }
      deleting.get();
      assertTrue(policy.merged);
      try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
        LeafReader segment = reader.leaves().get(0).reader();
        assertEquals(Set.of("new"), Fixtures.values(segment, TAGS, 0));
        assertEquals(0, segment.getNumericDocValues("late").nextDoc());
      }
    }
  }

  @Test
  void updatesAreCountedInAnotherFormatThanTheirSegments() throws IOException {
    // A segment with an emptied companion and stock doc values, as version 0.1 writes it.
    IndexWriterConfig stockValues =
        new IndexWriterConfig()
            .setCodec(
                new SuccinctCodec() {
                  @Override
                  public DocValuesFormat getDocValuesFormatForField(String field) {
                    return TestUtil.getDefaultDocValuesFormat();
                  }
                });
    try (IndexWriter writer = new IndexWriter(dir, updates.configure(stockValues));
        KeywordWriter keywords = updates.writer(writer)) {
      keywords.updateDocument("d0", Fixtures.doc("d0", "old"));
      keywords.set("d0", TAGS, "new");
      writer.forceMerge(1);
    }
    try (IndexWriter writer = new IndexWriter(dir, Fixtures.config())) {
      writer.updateDocValues(new Term(ID, "d0"), new NumericDocValuesField("likes", 1));
    }
    assertFalse(new PendingChanges().any(SegmentInfos.readLatestCommit(dir).info(0)));
  }

  /** Merges all segments, once. */
  private static final class OnRequest extends FilterMergePolicy {
    volatile boolean requested;
    volatile boolean merged;

    OnRequest() {
      super(NoMergePolicy.INSTANCE);
    }

    @Override
    public MergeSpecification findMerges(
        MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
      if (!requested) {
        return null;
      }
      requested = false;
      MergeSpecification merges = new MergeSpecification();
      merges.add(
          new OneMerge(segments.asList()) {
            @Override
            public void mergeFinished(boolean success, boolean segmentDropped) {
              merged = success;
            }
          });
      return merges;
    }
  }

  /** Matches nothing, once it is released. */
  private static final class SlowQuery extends Query {
    final CompletableFuture<Void> started = new CompletableFuture<>();
    final CompletableFuture<Void> released = new CompletableFuture<>();

    @Override
    public Query rewrite(IndexSearcher searcher) {
      started.complete(null);
      released.join();
      return new TermQuery(new Term(ID, "none"));
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
      return "slow";
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }
}
