package dev.succinct.benchmarks.update;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Adds a tag to every match of a query, in one segment of which two docs in five match. */
final class BulkUpdate {
  private BulkUpdate() {}

  /** The bytes that the call and its commit write. Too few docs change for a fold to follow. */
  static long bytesWritten(int matches) throws IOException {
    KeywordUpdates updates = new KeywordUpdates(TaggedIndex.ID, Set.of(TaggedIndex.TAGS));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new SuccinctCodec())
            .setMergeScheduler(new SerialMergeScheduler());
    try (CountingDirectory dir = new CountingDirectory(new ByteBuffersDirectory());
        IndexWriter writer = new IndexWriter(dir, updates.configure(config));
        KeywordWriter keywords = updates.writer(writer)) {
      for (int doc = 0; doc < matches / 2 * 5; doc++) {
        String tag = doc % 5 < 2 ? "marketing" : "other";
        writer.addDocument(List.of(new KeywordField(TaggedIndex.TAGS, tag, Field.Store.NO)));
      }
      writer.forceMerge(1);
      writer.commit();
      long before = dir.bytesWritten();
      TermQuery query = new TermQuery(new Term(TaggedIndex.TAGS, "marketing"));
      int changed = keywords.add(query, TaggedIndex.TAGS, "archived");
      if (changed != matches) {
        throw new IllegalStateException(changed + " docs changed, not " + matches);
      }
      keywords.commit();
      return dir.bytesWritten() - before;
    }
  }
}
