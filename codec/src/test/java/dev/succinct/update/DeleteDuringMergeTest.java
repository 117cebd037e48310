package dev.succinct.update;

import static dev.succinct.update.Fixtures.TAGS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class DeleteDuringMergeTest {
  private final Semaphore started = new Semaphore(0);
  private final Semaphore mayEnd = new Semaphore(0);
  private final ConcurrentMergeScheduler merges = new ConcurrentMergeScheduler();

  @Test
  void seesUpdatesThatAMergeHandsOverInTheMiddleOfIt() throws IOException {
    KeywordUpdates updates = new KeywordUpdates(Fixtures.ID, Set.of(TAGS), 1);
    IndexWriterConfig config =
        Fixtures.config()
            .setMergeScheduler(merges)
            .setMaxFullFlushMergeWaitMillis(0)
            .setMergePolicy(new OneMergeWrappingMergePolicy(new TieredMergePolicy(), Held::new));
    try (Directory dir = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(dir, updates.configure(config));
        KeywordWriter keywords = updates.writer(writer)) {
      writer.addDocument(Fixtures.doc("loses", "secret"));
      writer.flush();
      writer.addDocument(Fixtures.doc("gains", "public"));
      writer.addDocument(Fixtures.doc("other", "public"));
      writer.forceMerge(1, false);
      started.acquireUninterruptibly();
      keywords.set("loses", TAGS, "public");
      keywords.set("gains", TAGS, "secret");

      keywords.deleteDocuments(
          new TermQuery(new Term(TAGS, "secret")) {
            @Override
            public Query rewrite(IndexSearcher searcher) {
              mayEnd.release(10);
              merges.sync();
              return new TermQuery(getTerm());
            }
          });

      try (DirectoryReader reader = updates.wrap(DirectoryReader.open(writer))) {
        assertEquals(
            Map.of("loses", Set.of("public"), "other", Set.of("public")),
            Fixtures.postings(reader, TAGS));
      }
    }
  }

  private final class Held extends MergePolicy.OneMerge {
    Held(MergePolicy.OneMerge merge) {
      super(merge.segments);
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) {
      started.release();
      mayEnd.acquireUninterruptibly();
      return reader;
    }
  }
}
