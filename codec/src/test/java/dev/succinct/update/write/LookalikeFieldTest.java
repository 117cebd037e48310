package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields that are not what a {@code KeywordField} would have made. */
class LookalikeFieldTest {
  private Index index;

  @BeforeEach
  void open() throws IOException {
    index = new Index(new KeywordUpdates(ID, Set.of(TAGS, ACL), 1));
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  private void add(String id, List<String> terms, List<String> values) throws IOException {
    Document doc = doc(id);
    terms.forEach(term -> doc.add(new StringField(TAGS, term, Field.Store.NO)));
    values.forEach(value -> doc.add(new SortedSetDocValuesField(TAGS, new BytesRef(value))));
    index.writer.addDocument(doc);
  }

  private static void assertRefused(String part, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(part), message);
  }

  @ParameterizedTest
  @CsvSource({"draft, Draft", "a b, a", "a, a b", "a, b"})
  void aDocWhoseTermsAreNotItsDocValuesIsRefused(String terms, String values) throws IOException {
    add("good", List.of("a", "b"), List.of("a", "b"));
    add("bad", List.of(terms.split(" ")), List.of(values.split(" ")));
    // With this one, every term has as many docs on one side as on the other.
    add("mirror", List.of(values.split(" ")), List.of(terms.split(" ")));
    String reason = "\"tags\" cannot be updated, because it has terms that differ";
    assertRefused(reason, () -> index.keywords.set("bad", TAGS, "x"));
    assertRefused(reason, () -> index.keywords.add(new MatchAllDocsQuery(), TAGS, "x"));
    assertEquals(0, index.count("x"));

    assertTrue(index.keywords.remove("good", TAGS, "a"));
    assertEquals(Set.of("b"), index.values(TAGS).get("good"));
  }

  /** Updates are written as the release wrote them, without a check. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void anIndexThatHasSuchUpdatesOpensAndMerges(int seed) throws IOException {
    Random random = new Random(seed);
    Map<String, Set<String>> terms = new TreeMap<>();
    Map<String, Set<String>> values = new TreeMap<>();
    for (int i = 0; i < 20; i++) {
      terms.put("d" + i, some(random, 1));
      values.put("d" + i, some(random, 1));
      add("d" + i, List.copyOf(terms.get("d" + i)), List.copyOf(values.get("d" + i)));
    }
    try (DirectoryReader first = index.reader()) {
      for (int i = 0; i < 25; i++) {
        String id = "d" + random.nextInt(first.maxDoc());
        Set<String> update = some(random, 0);
        byte[] bytes = new OverlayValue(i, update.stream().map(BytesRef::new).toList()).encode();
        index.writer.updateDocValues(
            new Term(ID, id),
            new BinaryDocValuesField(new Companion(TAGS, 0).name(), new BytesRef(bytes)));
        terms.put(id, update);
        values.put(id, update);
        if (i % 6 == 0) {
          check(index.reader(), terms, values);
        }
      }
    }
    index.writer.forceMerge(1);
    check(DirectoryReader.open(index.writer), terms, values);
  }

  private static Set<String> some(Random random, int least) {
    return random
        .ints(least + random.nextInt(2), 0, 20)
        .mapToObj(i -> "t" + i)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void check(
      DirectoryReader opened, Map<String, Set<String>> terms, Map<String, Set<String>> values)
      throws IOException {
    try (DirectoryReader reader = opened) {
      assertEquals(terms, Fixtures.postings(reader, TAGS));
      LeafReader leaf = reader.leaves().get(0).reader();
      for (int doc = 0; doc < leaf.maxDoc(); doc++) {
        assertEquals(values.get("d" + doc), Fixtures.values(leaf, TAGS, doc));
      }
      TestUtil.checkReader(reader);
    }
  }

  @Test
  void aStoredCopyWithOtherValuesIsRefused() throws IOException {
    Document doc = doc("a", "draft");
    doc.add(new StoredField(TAGS, "Draft"));
    index.writer.addDocument(doc);
    assertRefused("stores other values", () -> index.keywords.add("a", TAGS, "x"));
  }

  @Test
  void aFieldThatOnlyUpdatesHaveMadeCannotBeIndexedInAnotherWay() throws IOException {
    Document text = doc("text");
    text.add(new TextField(ACL, "some text", Field.Store.NO));
    index.addSegment("d", 2);
    index.keywords.add("d0", ACL, "staff");
    assertRefused(ACL, () -> index.writer.addDocument(text));
    index.writer.close();

    try (IndexWriter later =
        new IndexWriter(index.dir, index.updates.configure(Fixtures.config()))) {
      index.updates.writer(later).close();
      assertRefused(ACL, () -> later.addDocument(text));
      later.forceMerge(1);
      try (DirectoryReader bare = DirectoryReader.open(later)) {
        assertEquals(Map.of("d0", Set.of("staff"), "d1", Set.of()), Fixtures.postings(bare, ACL));
      }
    }
  }

  @Test
  void theWriterRemembersAShapeWhoseDocsAreGone() throws IOException {
    index.addSegment("d", 2);
    index.writer.addDocument(List.of(new StringField(ACL, "x", Field.Store.NO)));
    index.writer.deleteDocuments(new Term(ACL, "x"));
    assertRefused("was indexed in another way", () -> index.keywords.add("d0", ACL, "staff"));
    index.writer.forceMerge(1);
    assertEquals(Set.of(), index.values(ACL).get("d0"));
  }

  @Test
  void aSegmentThatAnEarlierWriterSortedByTheFieldIsRefused() throws IOException {
    Sort byTags = new Sort(new SortedSetSortField(TAGS, false));
    try (Directory dir = new ByteBuffersDirectory()) {
      try (IndexWriter sorting = new IndexWriter(dir, Fixtures.config().setIndexSort(byTags))) {
        sorting.addDocument(doc("a", "x"));
      }
      index.writer.addIndexes(dir);
    }
    assertRefused("a segment is sorted by it", () -> index.keywords.add("a", TAGS, "y"));
  }
}
