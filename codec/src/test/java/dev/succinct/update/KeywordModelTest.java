package dev.succinct.update;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** Random updates, reindexes and deletes from several threads, against a map. */
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "CheckIndex may log")
public class KeywordModelTest extends LuceneTestCase {
  private static final int THREADS = 3;
  private static final int IDS = 600;
  private static final String SOFT = "soft";

  private Map<String, Set<String>> model = new ConcurrentHashMap<>();
  private KeywordUpdates updates;
  private IndexWriter writer;
  private KeywordWriter keywords;
  private boolean soft;

  public void testPlain() throws Exception {
    run(false, false);
  }

  public void testIndexSort() throws Exception {
    run(true, false);
  }

  public void testSoftDeletes() throws Exception {
    run(random().nextBoolean(), true);
  }

  private void run(boolean sorted, boolean softDeletes) throws Exception {
    soft = softDeletes;
    updates = new KeywordUpdates(ID, Set.of(TAGS, ACL), random().nextBoolean() ? 0.1 : 0.9);
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try (Directory dir = newMockDirectory()) {
      open(dir, sorted);
      for (int i = 0; i < IDS; i++) {
        reindex("d" + i, random(), false);
      }
      writer.commit();
      Map<String, Set<String>> committed = Map.copyOf(model);
      DirectoryReader reader = updates.wrap(DirectoryReader.open(writer));
      Map<String, Set<String>> seen = committed;
      for (int round = TEST_NIGHTLY ? 100 : 4; round > 0; round--) {
        race(pool);
        bulk(random());
        if (random().nextInt(3) == 0) {
          keywords.commit();
          committed = Map.copyOf(model);
        }
        DirectoryReader next = DirectoryReader.openIfChanged(reader, writer);
        ReaderOracle.check(next, TAGS, model, random());
        assertEquals("an older reader keeps its values", seen, Fixtures.postings(reader, TAGS));
        reader.close();
        reader = next;
        if (random().nextInt(4) == 0) {
          TestUtil.checkReader(reader);
          keywords.add(new MatchAllDocsQuery(), TAGS, "lost");
          IOUtils.close(reader, keywords, writer::rollback);
          model = new ConcurrentHashMap<>(committed);
          open(dir, sorted);
          reader = updates.wrap(DirectoryReader.open(writer));
        }
        seen = Map.copyOf(model);
      }
      writer.forceMerge(1 + random().nextInt(3));
      try (DirectoryReader bare = DirectoryReader.open(writer)) {
        assertEquals(0, KeywordUpdates.pendingDocs(bare));
        ReaderOracle.check(bare, TAGS, model, random());
      }
      // Closing the directory runs CheckIndex, and finds files that were left open.
      IOUtils.close(reader, keywords, writer);
    } finally {
      pool.shutdown();
    }
  }

  private void open(Directory dir, boolean sorted) throws IOException {
    IndexWriterConfig config =
        Fixtures.config().setMaxBufferedDocs(TestUtil.nextInt(random(), 20, 400));
    if (random().nextInt(3) == 0) {
      config.setCodec(TestUtil.getDefaultCodec());
    }
    if (sorted) {
      config.setIndexSort(new Sort(new SortField(Fixtures.ORDER, SortField.Type.LONG)));
    }
    MergePolicy policy =
        new OneMergeWrappingMergePolicy(
            new TieredMergePolicy().setSegmentsPerTier(3), SlowMerge::new);
    if (soft) {
      config.setSoftDeletesField(SOFT);
      policy = new SoftDeletesRetentionMergePolicy(SOFT, () -> Fixtures.tag("t1"), policy);
    }
    config.setMergePolicy(policy).setMaxFullFlushMergeWaitMillis(random().nextInt(3));
    writer = new IndexWriter(dir, updates.configure(config));
    keywords = updates.writer(writer);
  }

  /** Each thread owns some ids, so that the model is exact while they and the merges race. */
  private void race(ExecutorService pool) throws Exception {
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int t = 0; t < THREADS; t++) {
      int owner = t;
      Random random = new Random(random().nextLong());
      tasks.add(
          () -> {
            for (int i = 0; i < 150; i++) {
              int range = random.nextBoolean() ? 5 : IDS / THREADS;
              step("d" + (random.nextInt(range) * THREADS + owner), random);
            }
            return null;
          });
    }
    for (Future<Void> task : pool.invokeAll(tasks)) {
      task.get();
    }
  }

  private void step(String id, Random random) throws IOException {
    String[] values = values(random);
    int choice = random.nextInt(100);
    boolean exists = model.containsKey(id);
    if (choice < 25) {
      assertEquals(exists, keywords.set(id, TAGS, values));
      model.replace(id, new TreeSet<>(List.of(values)));
    } else if (choice < 55) {
      assertEquals(exists, keywords.add(id, TAGS, values));
      model.computeIfPresent(id, (key, old) -> with(old, values, true));
    } else if (choice < 85) {
      assertEquals(exists, keywords.remove(id, TAGS, values));
      model.computeIfPresent(id, (key, old) -> with(old, values, false));
    } else if (choice < 92) {
      assertEquals(exists, keywords.add(id, ACL, values));
    } else if (choice < 97) {
      reindex(id, random, choice < 94);
    } else if (choice < 99) {
      keywords.deleteDocuments(new Term(ID, id));
      model.remove(id);
    } else {
      updates.wrap(DirectoryReader.open(writer)).close();
    }
  }

  private void reindex(String id, Random random, boolean bare) throws IOException {
    String[] values = values(random);
    Document doc = Fixtures.doc(id, values);
    if (!bare) {
      keywords.updateDocument(id, doc);
    } else if (soft) {
      writer.softUpdateDocument(new Term(ID, id), doc, new NumericDocValuesField(SOFT, 1));
    } else {
      writer.updateDocument(new Term(ID, id), doc);
    }
    model.put(id, new TreeSet<>(List.of(values)));
  }

  private void bulk(Random random) throws IOException {
    String value = ReaderOracle.randomValue(random);
    String[] values = values(random);
    long matches = model.values().stream().filter(old -> old.contains(value)).count();
    boolean add = random.nextBoolean();
    Query query = Fixtures.tag(value);
    assertEquals(
        matches, add ? keywords.add(query, TAGS, values) : keywords.remove(query, TAGS, values));
    model.replaceAll((id, old) -> old.contains(value) ? with(old, values, add) : old);

    String prefix = "t1" + random.nextInt(10);
    keywords.deleteDocuments(new PrefixQuery(new Term(TAGS, prefix)));
    model.values().removeIf(old -> old.stream().anyMatch(v -> v.startsWith(prefix)));
  }

  private static String[] values(Random random) {
    return Stream.generate(() -> ReaderOracle.randomValue(random))
        .limit(random.nextInt(4))
        .toArray(String[]::new);
  }

  private static Set<String> with(Set<String> old, String[] values, boolean add) {
    Set<String> result = new TreeSet<>(old);
    for (String value : values) {
      if (add) {
        result.add(value);
      } else {
        result.remove(value);
      }
    }
    return result;
  }

  /** Leaves time for updates after a merge has taken its readers. */
  private static final class SlowMerge extends MergePolicy.OneMerge {
    SlowMerge(MergePolicy.OneMerge merge) {
      super(merge.segments);
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) {
      LockSupport.parkNanos(5_000_000);
      return reader;
    }
  }
}
