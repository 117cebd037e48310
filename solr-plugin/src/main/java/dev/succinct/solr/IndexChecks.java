package dev.succinct.solr;

import dev.succinct.solr.update.KeywordReaderFactory;
import dev.succinct.update.fold.PendingChanges;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.DirectoryFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/** Stops a core from loading with a solrconfig.xml that does not fit its index. */
final class IndexChecks {
  private IndexChecks() {}

  /**
   * Solr informs a codec factory twice: before the core opens its index, and when it has a
   * searcher. SetupTest pins both.
   */
  static void check(SolrCore core) throws IOException {
    if (core.getUpdateHandler() == null) {
      checkSort(core);
    } else {
      checkChangesAreShown(core);
    }
  }

  /** Lucene refuses too, but only after a reload has closed the writer of the running core. */
  private static void checkSort(SolrCore core) throws IOException {
    Sort wanted = core.getSolrConfig().indexConfig.toIndexWriterConfig(core).getIndexSort();
    if (wanted == null) {
      return;
    }
    RefCounted<IndexWriter> running = core.getSolrCoreState().getIndexWriter(null);
    if (running != null) {
      try (DirectoryReader reader = DirectoryReader.open(running.get())) {
        for (LeafReaderContext leaf : reader.leaves()) {
          checkSort(wanted, ((SegmentReader) leaf.reader()).getSegmentInfo());
        }
      } finally {
        running.decref();
      }
      return;
    }
    DirectoryFactory directories = core.getDirectoryFactory();
    String path = core.getNewIndexDir();
    if (!directories.exists(path)) {
      return;
    }
    Directory directory =
        directories.get(
            path, DirectoryFactory.DirContext.DEFAULT, core.getSolrConfig().indexConfig.lockType);
    try {
      if (DirectoryReader.indexExists(directory)) {
        SegmentInfos.readLatestCommit(directory).forEach(segment -> checkSort(wanted, segment));
      }
    } finally {
      directories.release(directory);
    }
  }

  private static void checkSort(Sort wanted, SegmentCommitInfo segment) {
    Sort actual = segment.info.getIndexSort();
    if (!startsWith(actual, wanted.getSort())) {
      throw refuse(
          "solrconfig.xml sorts the index by "
              + wanted
              + ", but its documents were indexed "
              + (actual == null ? "with no sort" : "in the order " + actual)
              + ". A sort cannot be added to an index, or changed: put the <mergePolicyFactory>"
              + " back as it was, or reindex into an empty core");
    }
  }

  private static boolean startsWith(@Nullable Sort sort, SortField[] prefix) {
    return sort != null && Arrays.equals(Arrays.copyOf(sort.getSort(), prefix.length), prefix);
  }

  private static void checkChangesAreShown(SolrCore core) throws IOException {
    if (core.getIndexReaderFactory() instanceof KeywordReaderFactory) {
      return;
    }
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      int pending = PendingChanges.count(searcher.get().getRawReader());
      if (pending > 0) {
        throw refuse(
            pending
                + " documents have keyword changes that searches would not see. Keep "
                + KeywordReaderFactory.class.getName()
                + " or succinct.xml in solrconfig.xml until an optimize has folded them, or run"
                + " ConvertIndex");
      }
    } finally {
      searcher.decref();
    }
  }

  private static SolrException refuse(String message) {
    return new SolrException(SolrException.ErrorCode.SERVER_ERROR, message);
  }
}
