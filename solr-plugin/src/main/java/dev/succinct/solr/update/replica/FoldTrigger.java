package dev.succinct.solr.update.replica;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.IndexWriter;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrEventListener;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;

/** Looks for merges after a commit of in-place updates, which alone never make Lucene look. */
public final class FoldTrigger {
  private final AtomicBoolean updated = new AtomicBoolean();

  /** One that listens to no core yet. */
  public FoldTrigger() {}

  void noteUpdate() {
    updated.set(true);
  }

  /** Starts to listen to the commits of {@code core}, automatic ones included. */
  public void watch(SolrCore core) {
    SolrEventListener listener =
        new SolrEventListener() {
          @Override
          public void postCommit() {
            maybeMerge(core);
          }

          @Override
          public void postSoftCommit() {
            maybeMerge(core);
          }

          @Override
          public void newSearcher(SolrIndexSearcher searcher, SolrIndexSearcher previous) {}
        };
    core.getUpdateHandler().registerCommitCallback(listener);
    core.getUpdateHandler().registerSoftCommitCallback(listener);
  }

  private void maybeMerge(SolrCore core) {
    if (core.isClosed() || !updated.getAndSet(false)) {
      return;
    }
    try {
      RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
      try {
        writer.get().maybeMerge();
      } finally {
        writer.decref();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
