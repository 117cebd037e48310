package dev.succinct.benchmarks.shapes;

import dev.succinct.benchmarks.harness.Cache;
import dev.succinct.benchmarks.harness.Suite;
import dev.succinct.codec.SuccinctCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;

/**
 * {@link LogLine}s in six segments, each half the size of the one before. The first commit has no
 * deletes, and the second 5%. The field {@code updated} has had a doc-values update, so that
 * queries on it cannot be cached.
 */
final class LogIndex {
  private static final int SEGMENTS = 6;

  private LogIndex() {}

  static SortField byLong(String field, boolean reverse) {
    return new SortedNumericSortField(field, SortField.Type.LONG, reverse);
  }

  static Path of(int docs, boolean sorted, boolean ours) throws IOException {
    String name = "logs-" + docs + (sorted ? "-sorted" : "") + "-lucene-" + Version.LATEST;
    return ours
        ? Cache.folderOfThisCodec(name, folder -> build(folder, docs, sorted, new SuccinctCodec()))
        : Cache.folder(name, folder -> build(folder, docs, sorted, Codec.getDefault()));
  }

  private static void build(Path folder, int docs, boolean sorted, Codec codec) throws IOException {
    Suite.progress("Indexing %,d docs with %s ...", docs, codec.getName());
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setUseCompoundFile(false)
            .setRAMBufferSizeMB(1024)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE)
            .setCommitOnClose(false);
    if (sorted) {
      config.setIndexSort(new Sort(byLong("time", false)));
    }
    SplittableRandom random = new SplittableRandom(1);
    try (Directory dir = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(dir, config)) {
      for (int i = 0, segment = 1; i < docs; i++) {
        LogLine line = LogLine.of(i, docs, random);
        writer.addDocument(
            List.of(
                new LongField("time", line.time(), Store.NO),
                new LongField("price", line.price(), Store.NO),
                new NumericDocValuesField("weight", line.weight()),
                new NumericDocValuesField("updated", line.weight()),
                new StringField("level", line.level(), Store.NO),
                new StringField("tenant", line.tenant(), Store.NO),
                new StringField("doomed", "" + (random.nextInt(20) == 0), Store.NO),
                new KeywordField("name", line.name(), Store.NO),
                new TextField("body", line.body(), Store.NO)));
        if (segment < SEGMENTS && i + 1 == docs - (docs >> segment)) {
          writer.flush();
          segment++;
        }
      }
      writer.flush();
      writer.updateNumericDocValue(new Term("tenant", "t0"), "updated", 0);
      writer.commit();
      writer.deleteDocuments(new Term("doomed", "true"));
      writer.commit();
    }
  }
}
