package dev.succinct.update;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.TAGS;
import static dev.succinct.update.Fixtures.count;
import static dev.succinct.update.Fixtures.doc;
import static dev.succinct.update.Fixtures.tag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.update.companion.Companion;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldingTest {
  private final KeywordUpdates updates = Fixtures.updates();
  private final Directory dir = new ByteBuffersDirectory();

  private IndexWriter open(Directory directory) throws IOException {
    return new IndexWriter(
        directory,
        updates.configure(Fixtures.config().setMergeScheduler(new SerialMergeScheduler())));
  }

  private static void addDocs(IndexWriter writer, String prefix, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      writer.addDocument(doc(prefix + i, "old"));
    }
  }

  private static void assertFolded(IndexWriter writer, String field, Map<String, Set<String>> model)
      throws IOException {
    try (DirectoryReader bare = DirectoryReader.open(writer)) {
      assertEquals(0, KeywordUpdates.pendingDocs(bare));
      ReaderOracle.check(bare, field, model, new Random(1));
    }
  }

  @Test
  void forceMergeFoldsASingleSegmentWithNoRefreshBefore() throws IOException {
    try (IndexWriter writer = open(dir);
        KeywordWriter keywords = updates.writer(writer)) {
      addDocs(writer, "d", 2);
      keywords.set("d0", TAGS, "new");
      keywords.set("d1", ACL, "staff");
      writer.forceMerge(1);
      assertFolded(writer, TAGS, Map.of("d0", Set.of("new"), "d1", Set.of("old")));
      assertFolded(writer, ACL, Map.of("d0", Set.of(), "d1", Set.of("staff")));
      writer.commit();
      String name = SegmentInfos.readLatestCommit(dir).info(0).info.name;
      writer.forceMerge(1);
      writer.commit();
      assertEquals(name, SegmentInfos.readLatestCommit(dir).info(0).info.name);
    }
  }

  @Test
  void changesThatPileUpAreFoldedAndOthersAreNot() throws IOException {
    try (IndexWriter writer = open(dir);
        KeywordWriter keywords = updates.writer(writer)) {
      addDocs(writer, "d", 2000);
      for (int i = 1; i <= 1200; i++) {
        keywords.set("d" + i, TAGS, "new");
        if (i % 50 == 0) {
          try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
            assertEquals(i, count(reader, tag("new")));
            int pending = KeywordUpdates.pendingDocs(reader);
            assertTrue(i <= 1050 ? pending == i : pending < 200, pending + " of " + i);
          }
        }
      }
    }
  }

  @Test
  void aRefreshRewritesOneSmallCompanion() throws IOException {
    try (IndexWriter writer = open(dir);
        KeywordWriter keywords = updates.writer(writer)) {
      addDocs(writer, "d", 4000);
      for (int i = 1; i <= 1500; i++) {
        keywords.set("d" + i % 1000, TAGS, "v" + i / 1000);
        if (i % 100 == 0) {
          updates.wrap(DirectoryReader.open(writer)).close();
        }
      }
      try (DirectoryReader bare = DirectoryReader.open(writer)) {
        LeafReader leaf = bare.leaves().get(0).reader();
        for (int column = 0; column < 7; column++) {
          assertEquals(200, leaf.getBinaryDocValues(new Companion(TAGS, column).name()).cost());
        }
        assertEquals(501, count(updates.wrap(bare), tag("v1")));
      }
    }
  }

  @Test
  void aToolFoldsWithNoFieldNamesAfterAMergeWithoutThePolicy() throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, Fixtures.config());
        KeywordWriter keywords = updates.writer(writer)) {
      addDocs(writer, "a", 1);
      keywords.add("a0", TAGS, "new");
      addDocs(writer, "b", 1);
      writer.forceMerge(1);
    }
    try (DirectoryReader bare = DirectoryReader.open(dir)) {
      assertEquals(0, count(bare, tag("new")));
      assertEquals(1, count(new KeywordUpdates("key", Set.of()).wrap(bare), tag("new")));
    }
    IndexWriterConfig config =
        new IndexWriterConfig().setMergePolicy(KeywordUpdates.folding(NoMergePolicy.INSTANCE));
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      writer.forceMerge(Integer.MAX_VALUE);
      assertFolded(writer, TAGS, Map.of("a0", Set.of("new", "old"), "b0", Set.of("old")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"directory", "reader", "wrapped reader"})
  void addIndexesKeepsUpdatesUnderOtherFieldNumbers(String source) throws IOException {
    Directory other = new ByteBuffersDirectory();
    try (IndexWriter writer = open(other);
        KeywordWriter keywords = updates.writer(writer)) {
      writer.addDocument(
          List.of(
              new StringField("first", "x", Field.Store.YES),
              new KeywordField(TAGS, "old", Field.Store.NO),
              new StringField(Fixtures.ID, "b0", Field.Store.YES)));
      keywords.set("b0", ACL, "staff");
      keywords.set("b0", TAGS, "theirs");
    }
    try (IndexWriter writer = open(dir);
        KeywordWriter keywords = updates.writer(writer);
        DirectoryReader added = DirectoryReader.open(other)) {
      addDocs(writer, "a", 1);
      keywords.set("a0", TAGS, "ours");
      switch (source) {
        case "directory" -> writer.addIndexes(other);
        case "reader" -> writer.addIndexes((CodecReader) added.leaves().get(0).reader());
        default ->
            writer.addIndexes(
                SlowCodecReaderWrapper.wrap(updates.wrap(added).leaves().get(0).reader()));
      }
      assertTrue(keywords.add("b0", TAGS, "more"));
      Map<String, Set<String>> tags = Map.of("a0", Set.of("ours"), "b0", Set.of("theirs", "more"));
      try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
        ReaderOracle.check(reader, TAGS, tags, new Random(1));
      }
      writer.forceMerge(1);
      assertFolded(writer, TAGS, tags);
      assertFolded(writer, ACL, Map.of("a0", Set.of(), "b0", Set.of("staff")));
    }
    try (CheckIndex check = new CheckIndex(dir)) {
      assertTrue(check.checkIndex().clean);
    }
  }
}
