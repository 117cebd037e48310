package dev.succinct.update.model;

import static dev.succinct.update.Fixtures.ACL;
import static dev.succinct.update.Fixtures.ID;
import static dev.succinct.update.Fixtures.TAGS;

import dev.succinct.update.Fixtures;
import dev.succinct.update.HidingReader;
import dev.succinct.update.KeywordUpdates;
import dev.succinct.update.ReaderOracle;
import dev.succinct.update.model.Shard.Doc;
import dev.succinct.update.model.Shard.State;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * Random updates, reindexes, deletes, commits and rollbacks from several threads, against a map.
 * Two indexes with different {@link Features} share one {@code KeywordUpdates}.
 */
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "CheckIndex may log")
public class KeywordModelTest extends LuceneTestCase {
  private static final int THREADS = 3;
  private static final int IDS = 450;

  private KeywordUpdates updates;

  public void testAgainstAMap() throws Exception {
    updates = new KeywordUpdates(ID, Set.of(TAGS, ACL), random().nextBoolean() ? 0.1 : 0.9);
    List<Run> runs = List.of(new Run(false), new Run(true));
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = TEST_NIGHTLY ? 100 : 4; round > 0; round--) {
        race(pool, runs);
        for (Run run : runs) {
          run.endRound();
        }
      }
      for (Run run : runs) {
        run.finish();
      }
    } finally {
      pool.shutdown();
      assertTrue(pool.awaitTermination(1, TimeUnit.MINUTES));
    }
  }

  /** Each thread owns some ids, so that the model is exact while they and the merges race. */
  private static void race(ExecutorService pool, List<Run> runs) throws Exception {
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int t = 0; t < THREADS; t++) {
      int owner = t;
      Random random = new Random(random().nextLong());
      tasks.add(
          () -> {
            for (int i = 0; i < 250; i++) {
              int range = random.nextBoolean() ? 5 : IDS / THREADS;
              Shard shard = runs.get(random.nextInt(runs.size())).shard;
              shard.step("d" + (random.nextInt(range) * THREADS + owner), random);
            }
            return null;
          });
    }
    for (Future<Void> task : pool.invokeAll(tasks)) {
      task.get();
    }
  }

  private static Map<String, Set<String>> tags(State state) {
    Map<String, Set<String>> tags = new TreeMap<>();
    state.live().forEach((id, doc) -> tags.put(id, doc.tags()));
    return tags;
  }

  /** One index, its commits, and the reader that an application would keep on it. */
  private final class Run {
    final Shard shard;
    private final Map<Long, State> commits = new HashMap<>();
    private DirectoryReader reader;
    private State seen;

    Run(boolean soft) throws IOException {
      shard = new Shard(Features.draw(random(), soft), newMockDirectory(), updates);
      shard.open(null, random());
      for (int i = 0; i < IDS; i++) {
        shard.reindex("d" + i, random(), false);
      }
      commit();
      reader = updates.wrap(DirectoryReader.open(shard.writer));
      seen = shard.state.copy();
    }

    private void commit() throws IOException {
      shard.keywords(random()).commit();
      commits.put(SegmentInfos.getLastCommitGeneration(shard.dir), shard.state.copy());
    }

    void endRound() throws IOException {
      if (random().nextInt(3) == 0) {
        shard.writer.forceMerge(1 + random().nextInt(3), false);
      }
      shard.bulk(random());
      if (random().nextInt(3) == 0) {
        commit();
        checkLastCommit();
      }
      DirectoryReader next = DirectoryReader.openIfChanged(reader, shard.writer);
      check(next);
      assertEquals("an older reader keeps its values", tags(seen), Fixtures.postings(reader, TAGS));
      reader.close();
      reader = next;
      if (random().nextInt(3) == 0) {
        checkFilters();
      }
      if (random().nextInt(3) == 0) {
        TestUtil.checkReader(reader);
        rollBack();
      }
      seen = shard.state.copy();
    }

    /** Returns to any commit. Two writers in turn start from one reader of it, which stays open. */
    private void rollBack() throws IOException {
      IOUtils.close(reader, shard::rollback);
      List<IndexCommit> all = DirectoryReader.listCommits(shard.dir);
      IndexCommit commit =
          all.get(random().nextBoolean() ? all.size() - 1 : random().nextInt(all.size()));
      try (DirectoryReader base = updates.wrap(DirectoryReader.open(commit))) {
        shard.open(base.getIndexCommit(), random());
        shard.keywords(random()).add(new MatchAllDocsQuery(), TAGS, "lost");
        updates.wrap(DirectoryReader.open(shard.writer)).close();
        shard.rollback();
        shard.state = commits.get(commit.getGeneration()).copy();
        shard.open(base.getIndexCommit(), random());
        shard.bulk(random());
      }
      reader = updates.wrap(DirectoryReader.open(shard.writer));
    }

    private void check(IndexReader now) throws IOException {
      ReaderOracle.check(now, TAGS, tags(shard.state), random());
      for (LeafReaderContext leaf : now.leaves()) {
        String[] ids = Fixtures.liveIds(leaf.reader());
        StoredFields stored = leaf.reader().storedFields();
        for (int doc = 0; doc < ids.length; doc++) {
          if (ids[doc] != null) {
            checkStored(shard.state.live().get(ids[doc]), stored.document(doc));
          }
        }
      }
      for (int i = 0; i < 10; i++) {
        String id = "d" + random().nextInt(IDS);
        assertEquals(
            shard.state.live().containsKey(id) ? 1 : 0,
            Fixtures.count(now, new TermQuery(new Term(Features.optionsOf(id).name(), id))));
      }
    }

    private void checkStored(Doc expected, Document actual) {
      assertEquals(expected.version(), actual.getField(Features.VERSION).numericValue());
      assertEquals(
          shard.features.stored() ? List.copyOf(expected.tags()) : List.of(),
          List.of(actual.getValues(TAGS)));
    }

    /** A reader of a commit shows the soft-deleted docs too, which must have their last values. */
    private void checkLastCommit() throws IOException {
      Map<Long, Doc> missing = new HashMap<>(shard.state.retained());
      shard.state.live().values().forEach(doc -> missing.put(doc.version(), doc));
      try (DirectoryReader all = updates.wrap(DirectoryReader.open(shard.dir))) {
        for (LeafReaderContext context : all.leaves()) {
          LeafReader leaf = context.reader();
          StoredFields stored = leaf.storedFields();
          for (int doc = 0; doc < leaf.maxDoc(); doc++) {
            Document fields = stored.document(doc);
            Doc expected =
                leaf.getLiveDocs() == null || leaf.getLiveDocs().get(doc)
                    ? missing.remove(fields.getField(Features.VERSION).numericValue().longValue())
                    : null;
            if (expected != null) {
              checkStored(expected, fields);
              assertEquals(expected.tags(), Fixtures.values(leaf, TAGS, doc));
            }
          }
        }
      }
      assertEquals(Map.of(), missing);
    }

    /** Filters that hide some docs and a field, beneath the overlay or above it. */
    private void checkFilters() throws IOException {
      Map<String, Set<String>> expected = tags(shard.state);
      expected.keySet().removeIf(id -> id.endsWith("7"));
      DirectoryReader bare = DirectoryReader.open(shard.writer);
      try (DirectoryReader filtered =
          random().nextBoolean()
              ? updates.wrap(
                  new HidingReader(bare, id -> id.endsWith("7"), name -> name.endsWith(ACL)))
              : new HidingReader(updates.wrap(bare), id -> id.endsWith("7"), ACL::equals)) {
        ReaderOracle.check(filtered, TAGS, expected, random());
        for (LeafReaderContext leaf : filtered.leaves()) {
          assertNull(leaf.reader().terms(ACL));
          assertEquals(
              -1, DocValues.getSortedSet(leaf.reader(), ACL).lookupTerm(new BytesRef("t1")));
        }
      }
    }

    void finish() throws IOException {
      shard.writer.forceMerge(random().nextBoolean() ? Integer.MAX_VALUE : 1 + random().nextInt(3));
      commit();
      checkLastCommit();
      try (DirectoryReader bare = DirectoryReader.open(shard.writer)) {
        assertEquals(0, KeywordUpdates.pendingDocs(bare));
        check(bare);
      }
      // Closing the directory runs CheckIndex, and finds files that were left open.
      IOUtils.close(reader, shard::rollback, shard.dir);
    }
  }
}
