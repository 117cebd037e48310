package dev.succinct.benchmarks.update;

import dev.succinct.codec.SuccinctCodec;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.KeywordWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Changes tags in one of the two ways, and checks each refresh. Closing rolls all of it back. */
final class Session implements Closeable {
  private final TaggedIndex index;
  private final int[] labels;
  private final int[] counts = new int[TaggedIndex.LABELS];
  private final SplittableRandom random = new SplittableRandom(2);
  private final ConcurrentMergeScheduler merges = new ConcurrentMergeScheduler();
  private final CountingDirectory dir;
  private final IndexWriter writer;
  private final @Nullable KeywordWriter keywords;
  private DirectoryReader reader;

  /** Without {@code inPlace}, stock Lucene reindexes, and writes its own codec. */
  Session(TaggedIndex index, boolean inPlace) throws IOException {
    this.index = index;
    this.labels = index.labels();
    Arrays.stream(labels).forEach(label -> counts[label]++);
    this.dir = new CountingDirectory(FSDirectory.open(index.folder()));
    // Throttled merges would make the wait for the last of them a matter of sleep.
    merges.disableAutoIOThrottle();
    IndexWriterConfig config = new IndexWriterConfig().setMergeScheduler(merges);
    KeywordUpdates updates = new KeywordUpdates(TaggedIndex.ID, Set.of(TaggedIndex.TAGS));
    this.writer =
        new IndexWriter(
            dir, inPlace ? updates.configure(config.setCodec(new SuccinctCodec())) : config);
    this.keywords = inPlace ? updates.writer(writer) : null;
    DirectoryReader bare = DirectoryReader.open(writer);
    this.reader = inPlace ? updates.wrap(bare) : bare;
  }

  static Query query(int label) {
    return new TermQuery(new Term(TaggedIndex.TAGS, TaggedIndex.label(label)));
  }

  void updateRandomDoc() throws IOException {
    update(random.nextInt(index.docs));
  }

  /** Gives a doc another label than it has. */
  void update(int doc) throws IOException {
    int label = (labels[doc] + random.nextInt(1, TaggedIndex.LABELS)) % TaggedIndex.LABELS;
    counts[labels[doc]]--;
    counts[label]++;
    labels[doc] = label;
    String id = Integer.toString(doc);
    if (keywords == null) {
      writer.updateDocument(new Term(TaggedIndex.ID, id), index.document(doc, label));
    } else {
      keywords.set(id, TaggedIndex.TAGS, TaggedIndex.group(doc), TaggedIndex.label(label));
    }
  }

  /** Reopens, and runs a term query whose hits must be the expected number. */
  DirectoryReader refreshAndQuery() throws IOException {
    DirectoryReader next = DirectoryReader.openIfChanged(reader);
    if (next != null) {
      reader.decRef();
      reader = next;
    }
    int label = random.nextInt(TaggedIndex.LABELS);
    int hits = Hits.visit(new IndexSearcher(reader), query(label));
    if (hits != counts[label]) {
      throw new IllegalStateException(
          query(label) + " has " + hits + " hits, not " + counts[label]);
    }
    return reader;
  }

  /** Starts the merges that are due, and waits for all. */
  void finishMerges() throws IOException {
    writer.maybeMerge();
    merges.sync();
  }

  /** Folds every segment by itself, so that their number stays. */
  void fold() throws IOException {
    writer.forceMerge(reader.leaves().size());
  }

  long bytesWritten() {
    return dir.bytesWritten();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader::decRef, keywords, writer::rollback, dir);
  }
}
