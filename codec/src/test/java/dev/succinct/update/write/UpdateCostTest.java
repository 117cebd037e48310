package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Updates cost what they change: counts of flushes, files and bytes. */
class UpdateCostTest {
  private static final int UPDATES = 100;

  private final KeywordUpdates updates = Fixtures.updates();
  private Index index;

  @BeforeEach
  void open() throws IOException {
    index = new Index(updates);
    warm(index);
  }

  private static void warm(Index cold) throws IOException {
    cold.addSegment("d", 4 * UPDATES, "a");
    cold.keywords.add("d0", TAGS, "a");
    cold.resetCounts();
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  private static void assertNoFlush(Index used, String tag, int count) throws IOException {
    assertEquals(0, used.flushes);
    assertTrue(used.files <= 2, "no files but the open ones of new docs' stored fields");
    assertEquals(count, used.count(tag));
  }

  @Test
  void twoShardsShareOneInstance() throws IOException {
    try (Index other = new Index(updates)) {
      warm(other);
      for (int i = 0; i < UPDATES; i++) {
        index.keywords.add("d" + i, TAGS, "b");
        other.keywords.add("d" + i, TAGS, "b");
        other.reader().close();
      }
      assertNoFlush(index, "b", UPDATES);
    }
  }

  @Test
  void eachRequestWrapsItsReader() throws IOException {
    for (int i = 0; i < UPDATES; i++) {
      updates.wrap(DirectoryReader.open(index.dir)).close();
      index.keywords.add("d" + i, TAGS, "b");
    }
    assertNoFlush(index, "b", UPDATES);
  }

  @Test
  void callsThatChangeNothingBesideNewDocs() throws IOException {
    for (int i = 0; i < UPDATES; i++) {
      index.keywords.updateDocument("new" + i, doc("new" + i, "b"));
      assertTrue(index.keywords.add("d" + i, TAGS, "a"));
      assertTrue(index.keywords.remove("d" + i, TAGS, "absent"));
      assertFalse(index.keywords.set("nobody", TAGS, "a"));
      assertThrows(IllegalArgumentException.class, () -> index.keywords.add("d0", "title", "a"));
    }
    assertNoFlush(index, "b", UPDATES);
  }

  @Test
  void eachRequestHasItsOwnKeywordWriter() throws IOException {
    for (int i = 0; i < UPDATES; i++) {
      try (KeywordWriter own = Fixtures.updates().writer(index.writer)) {
        own.add("d" + i, TAGS, "b");
      }
      index.keywords.add("d" + i, TAGS, "c");
    }
    assertNoFlush(index, "b", UPDATES);
    assertEquals(UPDATES, index.count("c"));
  }

  @Test
  void updatesAndDeletesByATermThatTheyDoNotChange() throws IOException {
    for (int i = 0; i < UPDATES; i++) {
      Document member = doc("m" + i);
      member.add(new StringField("folder", "f" + i / 2, Field.Store.NO));
      index.writer.addDocument(member);
    }
    index.keywords.add("d0", TAGS, "a");
    index.resetCounts();
    for (int i = 0; i < UPDATES / 2; i++) {
      Term folder = new Term("folder", "f" + i);
      assertEquals(2, index.keywords.add(new TermQuery(folder), TAGS, "b"));
      if (i % 2 == 0) {
        index.keywords.deleteDocuments(folder);
        assertFalse(index.keywords.add("m" + 2 * i, TAGS, "c"));
      }
    }
    assertNoFlush(index, "b", UPDATES / 2);
  }

  @Test
  void theApplicationsRefreshesAndCommitsAreTheOnlyOnesThatWrite() throws IOException {
    for (int i = 1; i <= UPDATES; i++) {
      index.keywords.add("d" + i, TAGS, "b");
      assertEquals(0, index.files);
      if (i % 20 == 0) {
        index.keywords.commit();
      } else if (i % 10 == 0) {
        assertEquals(i, index.count("b"));
      }
      index.resetCounts();
    }
  }

  /** With a buffer of 300 updates, as 32 MB is to 30,000. */
  private static long bulkBytes(int matches, int repeats) throws IOException {
    try (Index large = new Index(Fixtures.updates());
        KeywordWriter keywords = Fixtures.writer(large.updates, large.writer, 300 * 1200)) {
      for (int i = 0; i < matches * 5 / 2; i++) {
        large.writer.addDocument(
            List.of(new KeywordField(TAGS, i % 5 < 2 ? "a" : "b", Field.Store.NO)));
      }
      large.writer.forceMerge(1);
      large.writer.commit();
      for (int i = 0; i < repeats; i++) {
        large.resetCounts();
        assertEquals(matches, keywords.set(tag("a"), TAGS, "a", "archived in the year " + i));
        keywords.commit();
      }
      assertTrue(large.flushes <= Companion.COLUMNS + 3, large.flushes + " flushes");
      assertEquals(matches, large.count("archived in the year " + (repeats - 1)));
      return large.bytes;
    }
  }

  @Test
  void aBulkUpdateWritesInProportionToItsMatches() throws IOException {
    long few = bulkBytes(1200, 1);
    long many = bulkBytes(12_000, 1);
    assertTrue(many <= 11 * few, few + " and " + many + " bytes");
    long again = bulkBytes(1200, 4);
    assertTrue(again <= 1.2 * few, few + " bytes at first, and then " + again);
  }

  @Test
  void aBulkUpdateOfAWholeSegmentIsFoldedOnceAtItsEnd() throws IOException {
    try (KeywordWriter keywords = Fixtures.writer(updates, index.writer, 20_000)) {
      assertEquals(4 * UPDATES, keywords.add(tag("a"), TAGS, "b"));
    }
    try (DirectoryReader bare = DirectoryReader.open(index.writer)) {
      assertEquals(4 * UPDATES, Fixtures.count(bare, tag("b")));
      assertEquals("_1", ((SegmentReader) bare.leaves().get(0).reader()).getSegmentName());
    }
  }
}
