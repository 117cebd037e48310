package dev.succinct.update.fold;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import dev.succinct.update.KeywordUpdates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.index.UpgradeIndexMergePolicy;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The policy that is wrapped takes part in every merge, and reads current values. */
class FoldingPolicyTest {
  private static final Field SOFT = new NumericDocValuesField("soft", 1);

  static Stream<MergePolicy> policies() {
    return Stream.of(
        new TieredMergePolicy(),
        new TieredMergePolicy().setForceMergeDeletesPctAllowed(100),
        new TieredMergePolicy().setMaxMergedSegmentMB(1e-5),
        new LogDocMergePolicy(),
        new LogByteSizeMergePolicy(),
        new UpgradeIndexMergePolicy(new TieredMergePolicy()),
        NoMergePolicy.INSTANCE);
  }

  private static Index retaining(MergePolicy policy) throws IOException {
    MergePolicy retention = new SoftDeletesRetentionMergePolicy("soft", () -> tag("keep"), policy);
    return new Index(
        Fixtures.updates(), config -> config.setSoftDeletesField("soft").setMergePolicy(retention));
  }

  /** The docs of the last commit, soft-deleted ones included. */
  private static Set<String> history(Index index) throws IOException {
    index.writer.commit();
    try (DirectoryReader all = DirectoryReader.open(index.dir)) {
      return Fixtures.postings(all, TAGS).keySet();
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aFoldKeepsWhatTheRetentionPolicyKeeps(MergePolicy policy) throws IOException {
    for (boolean forced : new boolean[] {true, false}) {
      try (Index index = retaining(policy)) {
        index.addSegment("d", 40, "keep");
        index.keywords.set("d0", TAGS, "drop");
        for (String id : List.of("d0", "d1", "d2")) {
          index.keywords.softDeleteDocuments(new Term(ID, id), SOFT);
        }
        index.keywords.deleteDocuments(new Term(ID, "d2"));
        if (forced) {
          index.writer.forceMerge(Integer.MAX_VALUE);
        } else {
          index.keywords.add(tag("keep"), TAGS, "more");
          index.keywords.commit();
          index.writer.maybeMerge();
        }
        Set<String> history = history(index);
        // A policy that never merges has no say in the fold, which then drops nothing.
        assertEquals(policy == NoMergePolicy.INSTANCE, history.contains("d0"));
        assertEquals(List.of(true, false), List.of(history.contains("d1"), history.contains("d2")));
        try (DirectoryReader bare = DirectoryReader.open(index.writer)) {
          assertEquals(List.of(0, 37), List.of(KeywordUpdates.pendingDocs(bare), bare.numDocs()));
        }
      }
    }
  }

  @Test
  void aFullyDeletedSegmentIsKeptOrDroppedByItsCurrentValues() throws IOException {
    try (Index index = retaining(NoMergePolicy.INSTANCE)) {
      index.addSegment("gains", 3, "other");
      index.addSegment("loses", 1, "keep");
      index.keywords.add("gains0", TAGS, "keep");
      index.keywords.remove("loses0", TAGS, "keep");
      index.keywords.softDeleteDocuments(new MatchAllDocsQuery(), SOFT);
      index.reader().close();
      assertEquals(Set.of("gains0", "gains1", "gains2"), history(index));
    }
  }

  @Test
  void deletesToMergeAreCountedByCurrentValues() throws IOException {
    try (Index index = retaining(NoMergePolicy.INSTANCE)) {
      index.addSegment("d", 9, "other");
      index.keywords.add("d0", TAGS, "keep");
      index.keywords.softDeleteDocuments(new Term(ID, "d0"), SOFT);
      index.keywords.softDeleteDocuments(new Term(ID, "d1"), SOFT);
      try (DirectoryReader bare = DirectoryReader.open(index.writer)) {
        SegmentReader segment = (SegmentReader) bare.leaves().get(0).reader();
        MergePolicy policy = index.writer.getConfig().getMergePolicy();
        assertEquals(1, policy.numDeletesToMerge(segment.getSegmentInfo(), 2, () -> segment));
      }
    }
  }

  @Test
  void thePolicysOwnMergeGetsEveryCall() throws IOException {
    List<String> calls = new ArrayList<>();
    MergePolicy policy =
        new OneMergeWrappingMergePolicy(
            new TieredMergePolicy(), merge -> new Recording(merge, calls));
    try (Index index = new Index(Fixtures.updates(), config -> config.setMergePolicy(policy))) {
      index.addSegment("d", 9, "old");
      index.keywords.add("d0", TAGS, "new");
      index.writer.forceMerge(1);
      assertEquals(List.of("init", "info", "read 1", "reorder 1", "info", "finished"), calls);
    }
  }

  @Test
  void anAbortOfEitherMergeIsSeenByBoth() {
    for (boolean outer : new boolean[] {true, false}) {
      MergePolicy.OneMerge inner = new MergePolicy.OneMerge();
      MergePolicy.OneMerge folding = new FoldingMerge(inner);
      (outer ? folding : inner).setAborted();
      assertTrue(inner.isAborted() && folding.isAborted());
      assertThrows(MergePolicy.MergeAbortedException.class, folding::checkAborted);
      assertSame(inner.getMergeProgress(), folding.getMergeProgress());
    }
  }

  @Test
  void aPolicyForToolsSeesUpdatesThatAreStillInMemory() throws IOException {
    try (Index index = new Index(Fixtures.updates())) {
      index.writer.getConfig().setMergePolicy(KeywordUpdates.folding(NoMergePolicy.INSTANCE));
      index.addSegment("d", 9, "old");
      index.keywords.add("d0", TAGS, "new");
      index.writer.forceMerge(1);
      try (DirectoryReader bare = DirectoryReader.open(index.writer)) {
        assertEquals(1, Fixtures.count(bare, tag("new")));
      }
    }
  }

  private static final class Recording extends MergePolicy.OneMerge {
    private final List<String> calls;

    Recording(MergePolicy.OneMerge merge, List<String> calls) {
      super(merge.segments);
      this.calls = calls;
    }

    @Override
    public void mergeInit() throws IOException {
      calls.add("init");
      super.mergeInit();
    }

    @Override
    public void setMergeInfo(SegmentCommitInfo info) {
      calls.add("info");
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) throws IOException {
      calls.add("read " + Fixtures.count(reader, tag("new")));
      return reader;
    }

    @Override
    public Sorter.DocMap reorder(CodecReader reader, Directory dir, Executor executor)
        throws IOException {
      calls.add("reorder " + reader.docFreq(new Term(TAGS, "new")));
      return null;
    }

    @Override
    public void mergeFinished(boolean success, boolean segmentDropped) {
      calls.add("finished");
    }
  }
}
