package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A merge that ends during a call never makes the call do more than it would have. */
class RetryTest {
  private static final int K = 30;
  private static final Field SOFT = new NumericDocValuesField("soft", 1);

  private Index index;

  /** Once this many flushes have begun, the next look for merges finds one. */
  private int mergeAtFlush = Integer.MAX_VALUE;

  /** Three segments, of which the last two are merged. The nearest docs are in all three. */
  private void open(IntFunction<String> ids) throws IOException {
    index =
        new Index(
            new KeywordUpdates(ID, Set.of(TAGS), 1),
            config -> config.setSoftDeletesField("soft").setMergePolicy(NoMergePolicy.INSTANCE));
    // A policy that does not fold is not kept away from the segments of a bulk change.
    index.writer.getConfig().setMergePolicy(new LastTwo());
    for (int i = 0; i < 150; i++) {
      Document doc = doc(ids.apply(i), "old");
      doc.add(new KnnFloatVectorField("v", new float[] {i % 50, i * 0.001f}));
      index.writer.addDocument(doc);
      if (i % 50 == 49) {
        index.writer.commit();
      }
    }
    index.resetCounts();
  }

  @AfterEach
  void close() throws IOException {
    assertEquals(Integer.MAX_VALUE, mergeAtFlush, "the merge must have happened");
    index.close();
  }

  private Query nearestWithout(String tag, boolean mergeWhileRunning) {
    Query filter =
        new BooleanQuery.Builder()
            .add(new MatchAllDocsQuery(), BooleanClause.Occur.MUST)
            .add(tag(tag), BooleanClause.Occur.MUST_NOT)
            .build();
    return new KnnFloatVectorQuery("v", new float[] {0, 0}, K, filter) {
      private boolean merged = !mergeWhileRunning;

      @Override
      public Query rewrite(IndexSearcher searcher) throws IOException {
        if (!merged) {
          merged = true;
          mergeAtFlush = 0;
          index.writer.maybeMerge();
        }
        return super.rewrite(searcher);
      }
    };
  }

  private void assertNearestAreGoneFrom(String tag) throws IOException {
    Set<String> left = new TreeSet<>();
    index
        .values(TAGS)
        .forEach((id, tags) -> tags.stream().filter(tag::equals).forEach(t -> left.add(id)));
    assertEquals(
        IntStream.range(0, 150)
            .filter(i -> i % 50 >= K / 3)
            .mapToObj(i -> "d" + i)
            .collect(Collectors.toSet()),
        left);
  }

  @ParameterizedTest
  @CsvSource({"delete, true", "soft, true", "set, true", "soft, false", "set, false"})
  void onlyTheNearestAreChanged(String call, boolean beforeAnyWrite) throws IOException {
    open(i -> "d" + i);
    Query nearest = nearestWithout("new", beforeAnyWrite);
    mergeAtFlush = beforeAnyWrite ? Integer.MAX_VALUE : 3;
    try (KeywordWriter keywords = Fixtures.writer(index.updates, index.writer, 6000)) {
      switch (call) {
        case "delete" -> keywords.deleteDocuments(nearest);
        case "soft" -> keywords.softDeleteDocuments(nearest, SOFT);
        default -> assertEquals(K, keywords.set(nearest, TAGS, "new"));
      }
    }
    assertNearestAreGoneFrom("old");
  }

  @Test
  void aDocThatIsReindexedAndMatchesNoMoreIsLeftAlone() throws IOException {
    open(i -> "d" + i);
    Query old =
        new TermQuery(new Term(TAGS, "old")) {
          @Override
          public Query rewrite(IndexSearcher searcher) throws IOException {
            if (index.flushes == 1) {
              index.writer.updateDocument(new Term(ID, "d149"), doc("d149", "private"));
            }
            return new TermQuery(getTerm());
          }
        };
    mergeAtFlush = 2;
    try (KeywordWriter keywords = Fixtures.writer(index.updates, index.writer, 6000)) {
      assertEquals(149, keywords.add(old, TAGS, "public"));
    }
    assertEquals(149, index.count("public"));
    assertEquals(Set.of("private"), index.values(TAGS).get("d149"));
  }

  @Test
  void docsThatShareAnIdAreFoundAgainIfTheQueryFindsNoOthers() throws IOException {
    open(i -> "same");
    mergeAtFlush = 3;
    try (KeywordWriter keywords = Fixtures.writer(index.updates, index.writer, 6000)) {
      assertEquals(150, keywords.add(tag("old"), TAGS, "new"));
    }
    assertEquals(150, index.count("new"));
  }

  @Test
  void docsThatCannotBeToldApartStopTheCall() throws IOException {
    open(i -> "same");
    mergeAtFlush = 3;
    try (KeywordWriter keywords = Fixtures.writer(index.updates, index.writer, 6000)) {
      Query nearest = nearestWithout("new", false);
      String message =
          assertThrows(IllegalStateException.class, () -> keywords.add(nearest, TAGS, "new"))
              .getMessage();
      assertTrue(message.contains("done in part"), message);
    }
    assertTrue(index.count("new") < K);
  }

  private final class LastTwo extends FilterMergePolicy {
    LastTwo() {
      super(NoMergePolicy.INSTANCE);
    }

    @Override
    public MergeSpecification findMerges(
        MergeTrigger trigger, SegmentInfos all, MergeContext context) {
      if (index.flushes < mergeAtFlush) {
        return null;
      }
      mergeAtFlush = Integer.MAX_VALUE;
      MergeSpecification merges = new MergeSpecification();
      merges.add(new OneMerge(all.asList().subList(1, all.size())));
      return merges;
    }

    @Override
    public MergeSpecification findFullFlushMerges(
        MergeTrigger trigger, SegmentInfos all, MergeContext context) {
      return findMerges(trigger, all, context);
    }
  }
}
