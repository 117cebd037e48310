package dev.succinct.update.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.DocSets;
import dev.succinct.codec.SuccinctCodec;
import dev.succinct.compat.FlatImpactsEnum;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import dev.succinct.update.terms.TermDelta;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OverlaysTest {
  private static final Term RED = new Term("tags", "red");
  private static final Term BLUE = new Term("tags", "blue");

  private final KeywordUpdates updates = new KeywordUpdates("id", Set.of("tags"));
  private IndexWriter writer;
  private KeywordWriter keywords;

  @BeforeEach
  void open() throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new SuccinctCodec())
            .setMergePolicy(NoMergePolicy.INSTANCE);
    writer = new IndexWriter(new ByteBuffersDirectory(), config);
    keywords = updates.writer(writer);
    for (int i = 0; i < 6000; i++) {
      writer.addDocument(
          List.of(
              new StringField("id", "d" + i, Field.Store.NO),
              new KeywordField("tags", i % 2 == 0 ? "red" : "blue", Field.Store.NO),
              new KeywordField("tags", i % 3 == 0 ? "third" : "other", Field.Store.NO)));
    }
    keywords.remove("d0", "tags", "red");
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(keywords, writer);
  }

  private DirectoryReader reader() throws IOException {
    return updates.wrap(DirectoryReader.open(writer));
  }

  private static LeafReader leaf(IndexReader reader) {
    return reader.leaves().get(0).reader();
  }

  @Test
  void theQueryCacheSurvivesADeleteButNotAnUpdate() throws IOException {
    LRUQueryCache cache = new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
    try (DirectoryReader first = reader()) {
      assertEquals(2999, cachedHits(first, cache));
      long entries = cache.getCacheSize();
      assertTrue(entries > 0);
      writer.deleteDocuments(new Term("id", "d2"));
      try (DirectoryReader deleted = DirectoryReader.openIfChanged(first)) {
        assertEquals(2998, cachedHits(deleted, cache));
        assertEquals(entries, cache.getCacheSize());
      }
      keywords.remove("d4", "tags", "red");
      try (DirectoryReader updated = DirectoryReader.openIfChanged(first)) {
        assertEquals(2997, cachedHits(updated, cache));
        assertEquals(2 * entries, cache.getCacheSize());
      }
      try (DirectoryReader bare = DirectoryReader.open(writer)) {
        assertEquals(2999, cachedHits(bare, cache));
      }
      assertEquals(2999, cachedHits(first, cache));
    }
    IOUtils.close(keywords, writer);
    assertEquals(0, cache.getCacheSize());
  }

  private static int cachedHits(IndexReader reader, LRUQueryCache cache) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(new AlwaysCache());
    return searcher.search(new PrefixQuery(RED), 6000, Sort.INDEXORDER).scoreDocs.length;
  }

  @Test
  void aRefreshKeepsTheSetsOfTermsThatDidNotChange() throws IOException {
    try (DirectoryReader first = reader()) {
      keywords.add("d1", "tags", "zebra");
      try (DirectoryReader second = DirectoryReader.openIfChanged(first)) {
        List<TermDelta> before = OverlayLeafReader.overlayOf(leaf(first)).field("tags").deltas();
        List<TermDelta> after = OverlayLeafReader.overlayOf(leaf(second)).field("tags").deltas();
        assertEquals(List.of(1, 2), List.of(before.size(), after.size()));
        assertSame(before.get(0), after.get(0));
        assertFalse(leaf(second).postings(BLUE) instanceof FlatImpactsEnum);
        assertEquals(2, DocSets.direct(leaf(second), RED).select(0));
        assertEquals(1, DocSets.direct(leaf(second), new Term("tags", "zebra")).select(0));
      }
    }
  }

  @Test
  void anOlderCommitCanBeWrappedAfterANewerReader() throws IOException {
    writer.commit();
    try (DirectoryReader old = DirectoryReader.open(writer)) {
      keywords.set("d0", "tags", "red");
      keywords.set("d2", "tags");
      keywords.set("d4", "tags");
      try (DirectoryReader now = reader()) {
        assertEquals(2998, now.docFreq(RED));
        assertEquals(2999, updates.wrap(old).docFreq(RED));
        assertEquals(2, DocSets.of(leaf(updates.wrap(old)), RED).select(0));
      }
    }
  }

  /** Dense lists take the scorers' bit-set paths on Lucene 10. */
  @Test
  void denseListsCombine() throws IOException {
    Random random = new Random(3);
    int both = 0;
    int either = 0;
    for (int i = 1; i < 6000; i++) {
      boolean red = i % 2 == 0;
      if (random.nextInt(5) == 0) {
        red = !red;
        assertTrue(
            red ? keywords.add("d" + i, "tags", "red") : keywords.remove("d" + i, "tags", "red"));
      }
      both += red && i % 3 == 0 ? 1 : 0;
      either += red || i % 3 == 0 ? 1 : 0;
    }
    try (DirectoryReader reader = reader()) {
      IndexSearcher searcher = new IndexSearcher(reader);
      assertEquals(both, searcher.count(withThird(BooleanClause.Occur.FILTER)));
      assertEquals(either + 1, searcher.count(withThird(BooleanClause.Occur.SHOULD)));
    }
  }

  private static Query withThird(BooleanClause.Occur occur) {
    return new BooleanQuery.Builder()
        .add(new TermQuery(new Term("tags", "third")), occur)
        .add(new TermQuery(RED), occur)
        .build();
  }

  @Test
  void aBadValueIsCorruption() throws IOException {
    try (DirectoryReader good = reader()) {
      BytesRef cut = new BytesRef(new byte[] {1, 1, 1, 5});
      writer.updateDocValues(
          new Term("id", "d9"), new BinaryDocValuesField("_succinct_3_tags", cut));
      String message =
          assertThrows(CorruptIndexException.class, () -> DirectoryReader.openIfChanged(good))
              .getMessage();
      assertTrue(message.contains("ends inside") && message.contains("_succinct_3_tags"), message);
      assertEquals(2999, good.docFreq(RED));
    }
  }

  private static final class AlwaysCache implements QueryCachingPolicy {
    @Override
    public void onUse(Query query) {}

    @Override
    public boolean shouldCache(Query query) {
      return true;
    }
  }
}
