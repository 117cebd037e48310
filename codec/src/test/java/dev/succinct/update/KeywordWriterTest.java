package dev.succinct.update;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class KeywordWriterTest {
  private final KeywordUpdates updates = Fixtures.updates();
  private final Directory dir = new ByteBuffersDirectory();
  private IndexWriter writer;
  private KeywordWriter keywords;

  @BeforeEach
  void open() throws IOException {
    writer = new IndexWriter(dir, updates.configure(Fixtures.config()));
    keywords = updates.writer(writer);
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(keywords, writer, dir);
  }

  private Map<String, Set<String>> current(String field) throws IOException {
    try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
      return Fixtures.postings(reader, field);
    }
  }

  private void assertRefused(String part, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(part), message);
    assertTrue(writer.isOpen());
  }

  @Test
  void changesInOneBatchApplyInOrder() throws IOException {
    writer.addDocument(doc("a", "old"));
    assertTrue(keywords.add("a", TAGS, "x", "y", ""));
    assertTrue(keywords.remove("a", TAGS, "x", "old", "absent"));
    assertFalse(keywords.add("nobody", TAGS, "x"));
    assertEquals(Map.of("a", Set.of("y", "")), current(TAGS));
    assertTrue(keywords.set("a", TAGS));
    assertEquals(Map.of("a", Set.of()), current(TAGS));
  }

  @Test
  void aReindexThroughTheBareWriterIsNoticed() throws IOException {
    writer.addDocument(doc("a", "first"));
    keywords.add("a", TAGS, "x");
    writer.updateDocument(new Term(ID, "a"), doc("a", "second"));
    keywords.add("a", TAGS, "y");
    assertEquals(Map.of("a", Set.of("second", "y")), current(TAGS));
    keywords.add("a", TAGS, "z");
    writer.deleteDocuments(new Term(ID, "a"));
    assertFalse(keywords.add("a", TAGS, "w"));
  }

  @Test
  void updatesBetweenOtherDocumentsFlushNothing() throws IOException {
    writer.addDocument(doc("a"));
    for (int i = 0; i < 50; i++) {
      keywords.add("a", TAGS, "t" + i);
      keywords.updateDocument("d" + i, doc("d" + i));
    }
    assertEquals(50, writer.numRamDocs());
    assertEquals(50, current(TAGS).get("a").size());
  }

  @Test
  void concurrentAddsToOneDocLoseNothing() throws Exception {
    writer.addDocument(doc("a"));
    try (KeywordWriter second = updates.writer(writer)) {
      inParallel(
          4,
          thread ->
              () -> {
                for (int i = 0; i < 40; i++) {
                  (thread == 0 ? second : keywords).add("a", TAGS, thread + "-" + i);
                }
                return null;
              });
    }
    assertEquals(160, current(TAGS).get("a").size());
  }

  @Test
  void anAddThatRacesAReindexNeverRestoresOldValues() throws Exception {
    writer.addDocument(doc("a", "v0"));
    AtomicBoolean done = new AtomicBoolean();
    inParallel(
        2,
        thread ->
            () -> {
              for (int i = 1; thread == 0 && !done.get(); i++) {
                assertTrue(keywords.add("a", TAGS, "x" + i % 50));
              }
              try {
                for (int i = 1; thread == 1 && i <= 30; i++) {
                  writer.updateDocument(new Term(ID, "a"), doc("a", "v" + i));
                  List<String> versions =
                      current(TAGS).get("a").stream().filter(v -> v.startsWith("v")).toList();
                  assertEquals(List.of("v" + i), versions);
                }
              } finally {
                done.set(true);
              }
              return null;
            });
  }

  private static void inParallel(int threads, IntFunction<Callable<Void>> task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Void> result :
          pool.invokeAll(IntStream.range(0, threads).mapToObj(task).toList())) {
        result.get();
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void deletesActOnTheValuesAtTheCall() throws IOException {
    writer.addDocuments(List.of(doc("lost", "secret"), doc("gained"), doc("later")));
    keywords.remove("lost", TAGS, "secret");
    keywords.add("gained", TAGS, "secret");
    keywords.deleteDocuments(new Term(TAGS, "secret"));
    keywords.add("later", TAGS, "secret");
    assertEquals(Map.of("lost", Set.of(), "later", Set.of("secret")), current(TAGS));
  }

  @Test
  void aDeleteWhoseQueryFailsLeavesTheWriterOpen() throws IOException {
    writer.addDocument(doc("a", "x"));
    assertThrows(
        IllegalStateException.class,
        () -> keywords.deleteDocuments(new PhraseQuery(TAGS, "x", "x")));
    assertEquals(Map.of("a", Set.of("x")), current(TAGS));
  }

  @Test
  void aBulkUpdateLargerThanTheBufferReachesEveryMatch() throws IOException {
    for (int i = 0; i < 60; i++) {
      writer.addDocument(doc("d" + i, "t" + i % 2));
    }
    String[] large =
        IntStream.range(0, 30).mapToObj(i -> i + "v".repeat(30_000)).toArray(String[]::new);
    assertEquals(30, keywords.set(tag("t1"), TAGS, large));
    assertTrue(keywords.add("d59", TAGS, "last"));
    Map<String, Set<String>> values = current(TAGS);
    assertEquals(31, values.get("d59").size());
    assertEquals(30, values.values().stream().filter(v -> v.contains(large[7])).count());
  }

  @Test
  void badValuesAreRefusedAndChangeNothing() throws IOException {
    writer.addDocuments(List.of(doc("a", "x"), doc("b", "x", "y")));
    String longest = "v".repeat(IndexWriter.MAX_TERM_LENGTH);
    String[] many = IntStream.range(1, 10_000).mapToObj(Integer::toString).toArray(String[]::new);
    String[] heavy =
        IntStream.range(0, 40).mapToObj(i -> i + longest.substring(2)).toArray(String[]::new);
    assertRefused("\"title\" is not declared", () -> keywords.set("a", "title", "x"));
    assertRefused(
        "\"tags\": the length in bytes of a value is 32767",
        () -> keywords.add("a", TAGS, longest + "v"));
    assertRefused("\"tags\": the length in bytes of all", () -> keywords.set("a", TAGS, heavy));
    assertRefused("\"tags\": the number of values is 10001", () -> keywords.add("b", TAGS, many));
    assertRefused("10001", () -> keywords.add(tag("x"), TAGS, many));
    assertThrows(NullPointerException.class, () -> keywords.add("a", TAGS, "x", null));
    assertEquals(Map.of("a", Set.of("x"), "b", Set.of("x", "y")), current(TAGS));

    keywords.set("a", TAGS, longest);
    writer.forceMerge(1);
    assertEquals(Set.of(longest), current(TAGS).get("a"));
  }

  @Test
  void fieldsThatWouldGoStaleAreRefused() throws IOException {
    Document bad = doc("a");
    bad.add(new KeywordField(TAGS, "x", Field.Store.NO));
    bad.add(new StringField(ACL, "x", Field.Store.NO));
    assertRefused(
        "\"acl\" cannot be updated, because it is a StringField",
        () -> keywords.updateDocument("a", bad));
    assertRefused("lacks the field id:b", () -> keywords.updateDocument("b", doc("a")));
    writer.addDocument(bad);
    assertRefused("\"acl\" cannot be updated", () -> keywords.add(tag("x"), ACL, "y"));
  }

  @Test
  void badDeclarationsAreRefused() {
    assertRefused("id field", () -> new KeywordUpdates(ID, Set.of(ID)));
    assertRefused("reserved", () -> new KeywordUpdates(ID, Set.of("_succinct_0_tags")));
    assertRefused("foldRatio", () -> new KeywordUpdates(ID, Set.of(TAGS), Double.NaN));
    assertRefused(
        "maintains it", () -> updates.configure(Fixtures.config().setSoftDeletesField(TAGS)));
    IndexWriterConfig sorted =
        Fixtures.config().setIndexSort(new Sort(new SortedSetSortField(TAGS, false)));
    assertRefused("sorted by it", () -> updates.configure(sorted));
  }

  @Test
  void aClosedWriterRefusesUpdates() throws IOException {
    writer.addDocument(doc("a"));
    keywords.add("a", TAGS, "x");
    writer.rollback();
    assertThrows(AlreadyClosedException.class, () -> keywords.add("a", TAGS, "y"));
    keywords.close();
    assertThrows(AlreadyClosedException.class, keywords::commit);
  }
}
