package dev.succinct.codec.livedocs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.fid.Fid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeletedDocsTest {
  private final Directory dir = new ByteBuffersDirectory();
  private final List<DirectoryReader> readers = new ArrayList<>();
  private IndexWriter writer;

  @BeforeEach
  void index() throws IOException {
    writer =
        new IndexWriter(
            dir,
            new IndexWriterConfig()
                .setCodec(new SuccinctCodec())
                .setMergePolicy(NoMergePolicy.INSTANCE)
                .setSoftDeletesField("soft"));
    for (int doc = 0; doc < 3000; doc++) {
      writer.addDocument(List.of(new StringField("id", "d" + doc, Store.NO)));
    }
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(readers);
    IOUtils.close(writer, dir);
  }

  private LeafReader leaf(DirectoryReader reader) {
    readers.add(reader);
    return reader.leaves().get(0).reader();
  }

  private LeafReader deleteAndRefresh(int... docs) throws IOException {
    for (int doc : docs) {
      writer.deleteDocuments(new Term("id", "d" + doc));
    }
    return leaf(DirectoryReader.open(writer));
  }

  private static List<Integer> keys(Fid set) {
    return IntStream.range(0, set.size()).map(set::select).boxed().toList();
  }

  @Test
  void isEmptyWithoutDeletes() throws IOException {
    Fid deleted = DeletedDocs.of(deleteAndRefresh());
    assertEquals(0, deleted.size());
    assertEquals(3000, deleted.universe());
  }

  @Test
  void appliesOnlyTheNewDeletesAndKeepsOlderSnapshots() throws IOException {
    LeafReader first = deleteAndRefresh(IntStream.range(0, 1000).map(i -> 3 * i).toArray());
    Fid before = DeletedDocs.of(first);
    LeafReader skipped = deleteAndRefresh(1);
    LeafReader last = deleteAndRefresh(2, 2999);
    DeleteTracker tracker = DeletedDocs.TRACKERS.get(last.getCoreCacheHelper().getKey());

    assertEquals(List.of(0, 1, 2, 3, 6), keys(DeletedDocs.of(last)).subList(0, 5));
    assertEquals(1003, tracker.keysWritten());
    assertEquals(List.of(0, 1, 3, 6, 9), keys(DeletedDocs.of(skipped)).subList(0, 5));
    assertEquals(1005, tracker.keysWritten());
    assertEquals(1003, DeletedDocs.of(last).size());
    assertSame(before, DeletedDocs.of(first));
    assertEquals(IntStream.range(0, 1000).map(i -> 3 * i).boxed().toList(), keys(before));
  }

  @Test
  void countsSoftDeletes() throws IOException {
    writer.updateDocValues(new Term("id", "d7"), new NumericDocValuesField("soft", 1));
    assertEquals(List.of(5, 7), keys(DeletedDocs.of(deleteAndRefresh(5))));
    writer.commit();
    DirectoryReader plain = DirectoryReader.open(dir);
    LeafReader wrapped = leaf(new SoftDeletesDirectoryReaderWrapper(plain, "soft"));
    assertEquals(List.of(5, 7), keys(DeletedDocs.of(wrapped)));
    assertEquals(List.of(5), keys(DeletedDocs.of(plain.leaves().get(0).reader())));
  }

  @Test
  void forgetsWhatIsClosed() throws IOException {
    LeafReader first = deleteAndRefresh(1);
    DeletedDocs.of(first);
    CacheKey reader = first.getReaderCacheHelper().getKey();
    CacheKey core = first.getCoreCacheHelper().getKey();
    deleteAndRefresh(2);
    assertTrue(DeletedDocs.SNAPSHOTS.containsKey(reader));

    readers.get(0).close();
    assertFalse(DeletedDocs.SNAPSHOTS.containsKey(reader));
    assertTrue(DeletedDocs.TRACKERS.containsKey(core));

    IOUtils.close(readers.get(1), writer);
    assertFalse(DeletedDocs.TRACKERS.containsKey(core));
  }
}
