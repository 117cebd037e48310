package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** {@code KeywordWriter} finds out which fields are stored, and keeps them so. */
class StoredKeywordsTest {
  private static void add(Index index, String id, Field.Store store, String... tags)
      throws IOException {
    Document doc = doc(id);
    Stream.of(tags).forEach(tag -> doc.add(new KeywordField(TAGS, tag, store)));
    index.writer.addDocument(doc);
  }

  /** The stored values of each doc, which must be the same before and after a fold. */
  private static void assertStored(Index index, String field, String... expected)
      throws IOException {
    for (boolean folded : new boolean[] {false, true}) {
      if (folded) {
        index.writer.forceMerge(1);
      }
      try (DirectoryReader reader = folded ? DirectoryReader.open(index.writer) : index.reader()) {
        List<String> docs = new ArrayList<>();
        for (int id = 0; id < reader.maxDoc(); id++) {
          Document doc = reader.storedFields().document(id);
          docs.add(doc.get(ID) + ":" + String.join(",", doc.getValues(field)));
        }
        assertEquals(Set.of(expected), Set.copyOf(docs));
      }
    }
  }

  @Test
  void anExistingStoredFieldNeedsNoDeclaration() throws IOException {
    try (Index index = new Index(Fixtures.updates())) {
      for (String id : List.of("same", "add", "remove", "set", "reorder", "clear")) {
        add(index, id, Field.Store.YES, "z", "m", "z", "a");
      }
      add(index, "unstored", Field.Store.NO, "z");
      index.writer.flush();
      add(index, "none", Field.Store.YES);
      index.keywords.add("add", TAGS, "y", "a", "b");
      index.keywords.remove("remove", TAGS, "z");
      index.keywords.set("set", TAGS, "y", "b", "y");
      index.keywords.set("reorder", TAGS, "m", "a", "z");
      index.keywords.set("clear", TAGS);
      index.keywords.add("unstored", TAGS, "y");
      index.keywords.add("none", TAGS, "y", "b");
      assertStored(
          index,
          TAGS,
          "same:z,m,z,a",
          "add:z,m,z,a,y,b",
          "remove:m,a",
          "set:y,b",
          "reorder:m,a,z",
          "clear:",
          "unstored:",
          "none:y,b");
    }
  }

  @Test
  void aStoredCopyThatTheWriterHasNotSeenIsCurrentToo() throws IOException {
    try (Index index = new Index(Fixtures.updates())) {
      add(index, "first", Field.Store.NO, "x");
      add(index, "second", Field.Store.YES, "secret", "x");
      index.keywords.remove("second", TAGS, "secret");
      assertStored(index, TAGS, "first:", "second:x");
    }
  }

  @Test
  void aDeclaredFieldIsStoredBeforeAnyDocHasIt() throws IOException {
    try (Index index = new Index(Fixtures.updates().withStoredFields(Set.of(ACL)))) {
      index.addSegment("d", 2);
      index.keywords.add("d0", ACL, "staff", "legal");
      assertStored(index, ACL, "d0:staff,legal", "d1:");
    }
    assertThrows(
        IllegalArgumentException.class, () -> Fixtures.updates().withStoredFields(Set.of("title")));
  }

  @Test
  void valuesThatAreStoredAsBytesStaySo() throws IOException {
    BytesRef raw = new BytesRef(new byte[] {(byte) 0xFF});
    try (Index index = new Index(Fixtures.updates())) {
      Document doc = doc("a");
      doc.add(new KeywordField(TAGS, raw, Field.Store.YES));
      index.keywords.updateDocument("a", doc);
      index.keywords.add("a", TAGS, "x");
      index.writer.forceMerge(1);
      try (DirectoryReader bare = DirectoryReader.open(index.writer)) {
        assertEquals(
            List.of(raw, new BytesRef("x")),
            List.of(bare.storedFields().document(0).getBinaryValues(TAGS)));
      }
    }
  }
}
