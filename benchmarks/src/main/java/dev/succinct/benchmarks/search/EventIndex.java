package dev.succinct.benchmarks.search;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;

/**
 * Seeded docs in five segments, each sorted by a time that is uniform over the same range. A doc
 * has one of five tags. There is a commit for each level of {@link Deletes}, whose deleted docs are
 * uniform. Both codecs get the same docs under the same IDs.
 */
final class EventIndex {
  static final String TIME = "time";
  static final long TIMES = 1_000_000_000L;
  static final Sort BY_TIME = new Sort(new SortedNumericSortField(TIME, SortField.Type.LONG));

  private static final int SEGMENTS = 5;
  private static final int TAGS = 5;
  private static final String TAG = "tag";
  private static final String FATE = "fate";

  private EventIndex() {}

  /** A term that matches a fifth of the docs. */
  static Query tag(int tag) {
    return new TermQuery(new Term(TAG, "t" + tag));
  }

  static Path stock(int docs) throws IOException {
    return Cache.folder(name(docs), folder -> build(folder, docs, Codec.getDefault()));
  }

  static Path succinct(int docs) throws IOException {
    return Cache.folderOfThisCodec(name(docs), folder -> build(folder, docs, new SuccinctCodec()));
  }

  private static String name(int docs) {
    return "events-" + docs + "-lucene-" + Version.LATEST;
  }

  static IndexCommit commit(Directory dir, Deletes deletes) throws IOException {
    return DirectoryReader.listCommits(dir).get(List.of(Deletes.values()).indexOf(deletes));
  }

  private static void build(Path folder, int docs, Codec codec) throws IOException {
    Suite.progress("Indexing %,d docs with %s ...", docs, codec.getName());
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setIndexSort(BY_TIME)
            .setUseCompoundFile(false)
            .setMaxBufferedDocs(docs / SEGMENTS)
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE)
            .setCommitOnClose(false);
    SplittableRandom random = new SplittableRandom(1);
    Field tag = new StringField(TAG, "", Field.Store.NO);
    Field fate = new StringField(FATE, "", Field.Store.NO);
    Field time = new LongField(TIME, 0, Field.Store.NO);
    try (Directory dir = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(dir, config)) {
      for (int place : shuffled(docs, random)) {
        tag.setStringValue("t" + random.nextInt(TAGS));
        fate.setStringValue(fate(place, docs));
        time.setLongValue(random.nextLong(TIMES));
        writer.addDocument(List.of(tag, fate, time));
      }
      for (Deletes deletes : Deletes.values()) {
        writer.deleteDocuments(new Term(FATE, deletes.name()));
        writer.commit();
      }
    }
  }

  /** The first level that deletes the doc at that place in the order of deletion. */
  private static String fate(int place, int docs) {
    for (Deletes deletes : Deletes.values()) {
      if (place < deletes.among(docs)) {
        return deletes.name();
      }
    }
    return "kept";
  }

  private static int[] shuffled(int count, SplittableRandom random) {
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      places[i] = places[other];
      places[other] = i;
    }
    return places;
  }
}
