package dev.succinct.suites;

import static org.junit.Assert.assertEquals;

import dev.succinct.codec.DocSets;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/**
 * Two indexes that get the same changes, one with a reference codec and one with ours. Flushes and
 * merges depend on doc counts alone, so both have the same segments, doc IDs and statistics.
 * Closing runs {@code CheckIndex} on ours, and fails on a file left open.
 */
final class Duel implements Closeable {
  private final Directory reference = new ByteBuffersDirectory();
  private final MockDirectoryWrapper ours = LuceneTestCase.newMockDirectory();
  private final Codec referenceCodec;
  private final Consumer<IndexWriterConfig> settings;
  private final List<IndexWriter> writers = new ArrayList<>();
  private final List<DirectoryReader> readers = new ArrayList<>();

  Duel(Codec referenceCodec, Codec ourCodec, Consumer<IndexWriterConfig> settings)
      throws IOException {
    this.referenceCodec = referenceCodec;
    this.settings = settings;
    ours.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    restart(ourCodec);
  }

  /** Commits, closes the writers, and opens new ones: ours with {@code ourCodec}. */
  void restart(Codec ourCodec) throws IOException {
    closeReadersAndWriters();
    writers.add(new IndexWriter(reference, config(referenceCodec)));
    writers.add(new IndexWriter(ours, config(ourCodec)));
  }

  private IndexWriterConfig config(Codec codec) {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMaxBufferedDocs(Integer.MAX_VALUE)
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
            .setMaxFullFlushMergeWaitMillis(0)
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    settings.accept(config);
    return config;
  }

  /** Makes a change to both indexes. */
  void change(IOConsumer<IndexWriter> change) throws IOException {
    for (IndexWriter writer : writers) {
      change.accept(writer);
    }
  }

  /** Opens readers on all changes so far: from a commit, or else from the writers. */
  void refresh(boolean commit) throws IOException {
    IOUtils.close(readers);
    readers.clear();
    for (IndexWriter writer : writers) {
      if (commit) {
        writer.commit();
      }
      readers.add(
          commit ? DirectoryReader.open(writer.getDirectory()) : DirectoryReader.open(writer));
    }
  }

  /** Our index, as of the last refresh. */
  DirectoryReader ourReader() {
    return readers.get(1);
  }

  /** Compares the live docs, doc values and lists, and checks rank and select on each list. */
  void assertSameLists() throws IOException {
    assertEquals(readers.get(0).leaves().size(), ourReader().leaves().size());
    for (int i = 0; i < ourReader().leaves().size(); i++) {
      LeafReader expected = readers.get(0).leaves().get(i).reader();
      LeafReader actual = ourReader().leaves().get(i).reader();
      assertEquals(deletedDocs(expected), deletedDocs(actual));
      for (FieldInfo field : expected.getFieldInfos()) {
        if (field.getDocValuesType() != DocValuesType.NONE) {
          Values.assertSame(field, expected, actual);
        }
      }
      for (String field : FieldInfos.getIndexedFields(readers.get(0))) {
        Lists.assertSame(field, Terms.getTerms(expected, field), Terms.getTerms(actual, field));
        for (TermsEnum terms = Terms.getTerms(expected, field).iterator(); terms.next() != null; ) {
          Term term = new Term(field, terms.term());
          Lists.assertRanks(
              term.toString(), Lists.docs(terms), expected.maxDoc(), DocSets.of(actual, term));
        }
      }
    }
  }

  private static List<Integer> deletedDocs(LeafReader reader) {
    List<Integer> deleted = new ArrayList<>();
    Bits live = reader.getLiveDocs();
    for (int doc = 0; live != null && doc < reader.maxDoc(); doc++) {
      if (!live.get(doc)) {
        deleted.add(doc);
      }
    }
    return deleted;
  }

  /** Compares the count, all hits with their scores, and the top few, which impacts prune. */
  int assertSameHits(Query query) throws IOException {
    IndexSearcher expected = searcher(readers.get(0));
    IndexSearcher actual = searcher(ourReader());
    int count = expected.count(query);
    assertEquals("count of " + query, count, actual.count(query));
    for (int top : new int[] {count + 1, 1 + LuceneTestCase.random().nextInt(10)}) {
      assertEquals(
          "top " + top + " of " + query, hits(expected, query, top), hits(actual, query, top));
    }
    return count;
  }

  /** Compares the first hits under a sort, and the values that they were sorted by. */
  void assertSameOrder(Query query, Sort sort) throws IOException {
    List<List<String>> pages = new ArrayList<>();
    for (DirectoryReader reader : readers) {
      ScoreDoc[] hits = searcher(reader).search(query, 20, sort).scoreDocs;
      pages.add(Stream.of(hits).map(ScoreDoc::toString).toList());
    }
    assertEquals(query + " by " + sort, pages.get(0), pages.get(1));
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** The docs and scores of the top hits. */
  static List<String> hits(IndexSearcher searcher, Query query, int top) throws IOException {
    // A threshold of 1 starts pruning as soon as there are enough hits.
    var collector = new TopScoreDocCollectorManager(top, 1);
    return Stream.of(searcher.search(query, collector).scoreDocs)
        .map(hit -> hit.doc + "=" + hit.score)
        .toList();
  }

  private void closeReadersAndWriters() throws IOException {
    IOUtils.close(readers);
    IOUtils.close(writers);
    readers.clear();
    writers.clear();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(this::closeReadersAndWriters, reference, ours);
  }
}
