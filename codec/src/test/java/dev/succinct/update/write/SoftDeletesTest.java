package dev.succinct.update.write;

import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.succinct.update.Fixtures;
import dev.succinct.update.Index;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SoftDeletesTest {
  private static final Field SOFT = new NumericDocValuesField("soft", 1);

  @Test
  void softDeletedDocsLeaveSearchesAndKeepTheirLastValues() throws IOException {
    MergePolicy all =
        new SoftDeletesRetentionMergePolicy(
            "soft", MatchAllDocsQuery::new, new LogDocMergePolicy());
    try (Index index =
        new Index(
            Fixtures.updates(), config -> config.setSoftDeletesField("soft").setMergePolicy(all))) {
      KeywordWriter keywords = index.keywords;
      index.addSegment("d", 4, "old");
      keywords.set("d0", TAGS, "replaced");
      keywords.softUpdateDocument("d0", doc("d0", "second"), SOFT);
      keywords.add("d0", TAGS, "more");
      keywords.softDeleteDocuments(new Term(ID, "d1"), SOFT);
      keywords.set("d2", TAGS, "expired");
      keywords.softDeleteDocuments(new Term(TAGS, "expired"), SOFT);
      assertFalse(keywords.add("d1", TAGS, "late"));
      assertFalse(keywords.add("d2", TAGS, "late"));
      assertEquals(Map.of("d0", Set.of("second", "more"), "d3", Set.of("old")), index.values(TAGS));

      index.writer.forceMerge(1);
      keywords.commit();
      try (DirectoryReader history = DirectoryReader.open(index.dir)) {
        List<Set<String>> tags = new ArrayList<>();
        for (int doc = 0; doc < history.numDocs(); doc++) {
          tags.add(Fixtures.values(history.leaves().get(0).reader(), TAGS, doc));
        }
        assertEquals(
            List.of(
                Set.of("replaced"),
                Set.of("old"),
                Set.of("expired"),
                Set.of("old"),
                Set.of("second", "more")),
            tags);
      }
    }
  }

  @Test
  void aSoftDeleteThatWouldDeleteNothingIsRefused() throws IOException {
    try (Index plain = new Index(Fixtures.updates());
        Index index = new Index(Fixtures.updates(), config -> config.setSoftDeletesField("soft"))) {
      index.addSegment("d", 2, "old");
      Field other = new NumericDocValuesField("other", 1);
      List<Executable> calls =
          List.of(
              () -> plain.keywords.softUpdateDocument("d0", doc("d0"), SOFT),
              () -> index.keywords.softUpdateDocument("d0", doc("d0")),
              () -> index.keywords.softDeleteDocuments(new Term(ID, "d0"), other),
              () ->
                  index.keywords.softDeleteDocuments(
                      tag("old"), new NumericDocValuesField("soft", null)),
              () ->
                  index.keywords.softDeleteDocuments(
                      tag("old"), SOFT, new StoredField("text", "x")));
      calls.forEach(call -> assertThrows(IllegalArgumentException.class, call));
      assertEquals(2, index.count("old"));
    }
  }
}
