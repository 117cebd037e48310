package dev.succinct.update.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import dev.succinct.update.fold.FoldedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Companions alone tell readers and merges what the stored fields show. */
class StoredOverlayTest {
  private IndexWriter writer;

  @BeforeEach
  void open() throws IOException {
    writer =
        new IndexWriter(
            new ByteBuffersDirectory(),
            new IndexWriterConfig().setMergePolicy(KeywordUpdates.folding(NoMergePolicy.INSTANCE)));
  }

  @AfterEach
  void close() throws IOException {
    writer.close();
  }

  private void add(String id, Field.Store store, String... tags) throws IOException {
    List<Field> doc = new ArrayList<>(List.of(new StringField("id", id, Field.Store.YES)));
    Stream.of(tags).forEach(tag -> doc.add(new KeywordField("tags", tag, store)));
    doc.add(new StoredField("end", 1));
    writer.addDocument(doc);
  }

  private void write(String id, String field, OverlayValue value) throws IOException {
    writer.updateDocValues(
        new Term("id", id),
        new BinaryDocValuesField(new Companion(field, 0).name(), new BytesRef(value.encode())));
  }

  private static OverlayValue stored(String... values) {
    return OverlayValue.ofStored(
        0, new StoredCopy(false, Stream.of(values).map(BytesRef::new).toList()));
  }

  private static List<String> shown(IndexReader reader) throws IOException {
    List<String> docs = new ArrayList<>();
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      List<String> values = new ArrayList<>();
      for (IndexableField field : reader.storedFields().document(doc)) {
        values.add(field.stringValue());
      }
      docs.add(String.join(" ", values));
    }
    return docs;
  }

  @Test
  void readersAndFoldsShowCurrentValuesInPlace() throws IOException {
    add("untouched", Field.Store.YES, "z", "a", "z");
    add("changed", Field.Store.YES, "secret", "a");
    add("first", Field.Store.YES);
    add("cleared", Field.Store.YES, "secret");
    add("unaware", Field.Store.YES, "secret");
    add("unstored", Field.Store.NO, "secret");
    write("changed", "tags", stored("z", "a", "z"));
    write("first", "tags", stored("b", "a"));
    write("first", "acl", stored("staff"));
    write("cleared", "tags", stored());
    write("unaware", "tags", new OverlayValue(0, stored("b", "a").terms()));
    write("unstored", "tags", new OverlayValue(0, stored("b", "a").terms()));
    List<String> expected =
        List.of(
            "untouched z a z 1",
            "changed z a z 1",
            "first 1 staff b a",
            "cleared 1",
            "unaware a b 1",
            "unstored 1");
    try (DirectoryReader reader = new Overlays().wrap(DirectoryReader.open(writer))) {
      assertEquals(expected, shown(reader));
    }
    writer.forceMerge(1);
    try (DirectoryReader bare = DirectoryReader.open(writer)) {
      assertEquals(expected, shown(bare));
    }
  }

  @Test
  void aVisitorThatStopsSeesNothingMore() throws IOException {
    add("a", Field.Store.YES, "old");
    write("a", "tags", stored("x", "y"));
    write("a", "acl", stored("staff"));
    List<String> all = List.of("id", "tags", "tags", "end", "acl");
    try (DirectoryReader reader = new Overlays().wrap(DirectoryReader.open(writer))) {
      for (int limit = 1; limit <= all.size(); limit++) {
        List<String> asked = new ArrayList<>();
        int last = limit;
        StoredFieldVisitor visitor =
            new StoredFieldVisitor() {
              @Override
              public Status needsField(FieldInfo field) {
                asked.add(field.name);
                return asked.size() >= last ? Status.STOP : Status.NO;
              }
            };
        reader.storedFields().document(0, visitor);
        assertEquals(all.subList(0, limit), asked);
      }
    }
  }

  @Test
  void aFoldOfUnstoredFieldsLeavesTheStoredFieldsToTheBulkCopy() throws IOException {
    add("a", Field.Store.NO, "old");
    write("a", "tags", new OverlayValue(0, List.of()));
    try (DirectoryReader bare = DirectoryReader.open(writer)) {
      CodecReader segment = (CodecReader) bare.leaves().get(0).reader();
      assertSame(
          segment.getFieldsReader().getClass(),
          FoldedReader.of(segment).getFieldsReader().getClass());
    }
  }
}
