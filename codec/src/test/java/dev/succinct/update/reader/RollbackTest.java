package dev.succinct.update.reader;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writers that start from one open reader share its cores, and reuse each other's generations. */
class RollbackTest {
  private final KeywordUpdates updates = Fixtures.updates();
  private DirectoryReader base;

  @BeforeEach
  void open() throws IOException {
    Directory dir = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(dir, Fixtures.config())) {
      for (int i = 0; i < 10; i++) {
        writer.addDocument(doc("d" + i, "owner"));
      }
    }
    base = DirectoryReader.open(dir);
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(base, base.directory());
  }

  private IndexWriter writer() throws IOException {
    return new IndexWriter(
        base.directory(),
        updates.configure(Fixtures.config().setIndexCommit(base.getIndexCommit())));
  }

  private DirectoryReader rolledBack() throws IOException {
    IndexWriter first = writer();
    try (KeywordWriter keywords = updates.writer(first)) {
      keywords.add("d0", TAGS, "public");
      return updates.wrap(DirectoryReader.open(first));
    } finally {
      first.rollback();
    }
  }

  private void assertUpdatesWork(IndexWriter writer, KeywordWriter keywords) throws IOException {
    keywords.add("d0", TAGS, "legal");
    try (DirectoryReader now = updates.wrap(DirectoryReader.open(writer))) {
      assertEquals(Set.of("legal", "owner"), Fixtures.postings(now, TAGS).get("d0"));
    }
    keywords.add("d0", TAGS, "staff");
    keywords.commit();
    try (DirectoryReader committed =
        Fixtures.updates().wrap(DirectoryReader.open(base.directory()))) {
      assertEquals(Set.of("legal", "owner", "staff"), Fixtures.postings(committed, TAGS).get("d0"));
    }
  }

  @Test
  void aRolledBackValueStaysGone() throws IOException {
    rolledBack().close();
    try (IndexWriter second = writer();
        KeywordWriter keywords = updates.writer(second)) {
      assertUpdatesWork(second, keywords);
    }
  }

  @Test
  void aReaderOfRolledBackValuesMayStayOpen() throws IOException {
    try (DirectoryReader stale = rolledBack();
        IndexWriter second = writer();
        KeywordWriter keywords = updates.writer(second)) {
      assertUpdatesWork(second, keywords);
      assertEquals(Set.of("owner", "public"), Fixtures.postings(stale, TAGS).get("d0"));
    }
  }

  @Test
  void afterASecondRollbackUpdatesWaitUntilThatReaderIsClosed() throws IOException {
    DirectoryReader stale = rolledBack();
    writer().rollback();
    try (IndexWriter second = writer();
        KeywordWriter keywords = updates.writer(second)) {
      String message =
          assertThrows(IllegalStateException.class, () -> keywords.add("d0", TAGS, "x"))
              .getMessage();
      assertTrue(message.contains("rolled-back"), message);
      stale.close();
      assertUpdatesWork(second, keywords);
    }
  }

  /** The reason for that refusal. If this fails, Lucene has changed and the refusal can go. */
  @Test
  void luceneItselfWouldReadTheRolledBackGeneration() throws IOException {
    List<DirectoryReader> readers = new ArrayList<>();
    for (long value = 1; value <= 2; value++) {
      IndexWriter writer = writer();
      writer.updateDocValues(new Term(ID, "d0"), new NumericDocValuesField("number", value));
      readers.add(DirectoryReader.open(writer));
      writer.rollback();
      writer().rollback();
    }
    NumericDocValues second = readers.get(1).leaves().get(0).reader().getNumericDocValues("number");
    assertTrue(second.advanceExact(0));
    assertEquals(1, second.longValue());
    IOUtils.close(readers);
  }
}
