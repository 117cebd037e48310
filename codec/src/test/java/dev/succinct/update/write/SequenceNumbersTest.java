package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.doc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.IOSupplier;
import org.junit.jupiter.api.Test;

/** What {@link WriterView} asks of Lucene's sequence numbers. */
class SequenceNumbersTest {
  private static long take(IndexWriter writer) throws IOException {
    return writer.deleteDocuments(new Term[0]);
  }

  @Test
  void takingANumberChangesNothing() throws IOException {
    try (Index index = new Index(Fixtures.updates())) {
      index.addSegment("d", 3);
      try (DirectoryReader reader = DirectoryReader.open(index.writer)) {
        assertEquals(take(index.writer) + 1, take(index.writer));
        assertTrue(reader.isCurrent());
        assertFalse(index.writer.hasUncommittedChanges());
      }
    }
  }

  @Test
  void eachWriteTakesOneNumberAndEachFlushSkipsSome() throws IOException {
    Field soft = new NumericDocValuesField("soft", 1);
    try (Index index =
        new Index(Fixtures.updates(), config -> config.setSoftDeletesField("soft"))) {
      IndexWriter writer = index.writer;
      index.addSegment("d", 9);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        List<IOSupplier<Long>> writes =
            List.of(
                () -> writer.updateDocument(new Term(ID, "d0"), doc("d0")),
                () -> writer.softUpdateDocument(new Term(ID, "d1"), doc("d1"), soft),
                () -> writer.deleteDocuments(new Term(ID, "d2")),
                () -> writer.updateDocValues(new Term(ID, "d3"), soft),
                () -> writer.tryDeleteDocument(reader, 4),
                () -> writer.tryUpdateDocValue(reader, 5, soft),
                () -> writer.tryUpdateDocValue(reader, 0));
        for (IOSupplier<Long> write : writes) {
          long before = take(writer);
          assertEquals(before + 1, write.get());
          assertEquals(before + 2, take(writer));
        }
        List<Closeable> others =
            List.of(
                () -> DirectoryReader.open(writer).close(),
                writer::commit,
                () -> writer.addIndexes((CodecReader) reader.leaves().get(0).reader()),
                writer::deleteAll);
        for (Closeable other : others) {
          long before = take(writer);
          other.close();
          assertNotEquals(before + 1, take(writer));
        }
      }
    }
  }
}
