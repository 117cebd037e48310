package dev.succinct.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Leaving with keyword updates that no merge has folded yet. */
class PendingUpdatesTest {
  private final Map<String, Set<String>> expected = new TreeMap<>();

  @Test
  void plainLuceneSeesTheUpdatedValues(@TempDir Path folder) throws Exception {
    try (Directory dir = FSDirectory.open(folder)) {
      write(dir);
      int visible = SampleIndex.visibleDocs(dir);
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        assertNotEquals(0, KeywordUpdates.pendingDocs(reader));
      }
      Conversion.run(dir, new Options(folder, null, false, Set.of()), line -> {});

      Map<String, Set<String>> byPostings = new TreeMap<>();
      Map<String, Set<String>> byDocValues = new TreeMap<>();
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        assertEquals(0, KeywordUpdates.pendingDocs(reader));
        assertEquals(3, reader.leaves().size());
        for (LeafReaderContext leaf : reader.leaves()) {
          read(leaf.reader(), byPostings, byDocValues);
        }
      }
      assertFalse(PerFieldFormatsTest.mentionsSuccinct(dir));
      assertEquals(expected, byPostings);
      assertEquals(expected, byDocValues);
      assertEquals(visible, SampleIndex.visibleDocs(dir));
    }
    Process check = Jvm.start(CheckIndex.class, folder.toString());
    String output = new String(check.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, check.waitFor(), output);
  }

  /** Three segments, the last of which gets its tags from updates alone. */
  private void write(Directory dir) throws IOException {
    Random random = new Random(1);
    KeywordUpdates updates = new KeywordUpdates("id", Set.of("tags"), 1);
    try (IndexWriter writer =
            new IndexWriter(dir, updates.configure(SampleIndex.config(new SuccinctCodec())));
        KeywordWriter keywords = updates.writer(writer)) {
      for (int id = 0; id < 90; id++) {
        List<Field> doc = new ArrayList<>(SampleIndex.doc(id, random));
        if (id < 60) {
          doc.add(new KeywordField("tags", "old", Field.Store.NO));
          expected.put("d" + id, Set.of("old"));
        }
        writer.addDocument(doc);
        if (id % 30 == 29) {
          writer.flush();
        }
      }
      for (int id = 0; id < 90; id += 3) {
        keywords.set("d" + id, "tags", "new", "t" + id);
        expected.put("d" + id, Set.of("new", "t" + id));
      }
      keywords.remove("d1", "tags", "old");
      writer.deleteDocuments(new Term("id", "d3"));
      expected.keySet().removeAll(Set.of("d1", "d3"));
      writer.updateDocValues(new Term("id", "d6"), new NumericDocValuesField(SampleIndex.SOFT, 1));
      writer.commit();
    }
  }

  private static void read(
      LeafReader reader, Map<String, Set<String>> byPostings, Map<String, Set<String>> byDocValues)
      throws IOException {
    for (TermsEnum tags = Terms.getTerms(reader, "tags").iterator(); tags.next() != null; ) {
      for (PostingsEnum docs = tags.postings(null); docs.nextDoc() < reader.maxDoc(); ) {
        tagsOf(byPostings, reader, docs.docID()).add(tags.term().utf8ToString());
      }
    }
    SortedSetDocValues values = DocValues.getSortedSet(reader, "tags");
    while (values.nextDoc() < reader.maxDoc()) {
      for (int i = values.docValueCount(); i > 0; i--) {
        tagsOf(byDocValues, reader, values.docID())
            .add(values.lookupOrd(values.nextOrd()).utf8ToString());
      }
    }
  }

  private static Set<String> tagsOf(Map<String, Set<String>> all, LeafReader reader, int doc)
      throws IOException {
    return all.computeIfAbsent(reader.storedFields().document(doc).get("id"), k -> new TreeSet<>());
  }
}
