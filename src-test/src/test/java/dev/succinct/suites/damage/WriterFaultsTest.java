package dev.succinct.suites.damage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;

/**
 * Runs the writer into I/O errors, a full disk and crashes. No commit may be lost, and no file left
 * open or behind. Closing the directory runs CheckIndex.
 */
public class WriterFaultsTest extends LuceneTestCase {
  private static final int ROUNDS = TEST_NIGHTLY ? 400 : 12;

  private MockDirectoryWrapper dir;
  private Random random;
  private int nextId;

  /** The IDs in the last commit known to have succeeded, and in the last one that was begun. */
  private Set<String> committed = Set.of();

  private Set<String> attempted = Set.of();

  @Override
  public void setUp() throws Exception {
    super.setUp();
    random = new Random(random().nextLong());
    dir = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    dir.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    dir.setUseSlowOpenClosers(false);
    try (IndexWriter writer = writer()) {
      work(writer);
    }
  }

  @Override
  public void tearDown() throws Exception {
    dir.close();
    super.tearDown();
  }

  private IndexWriter writer() throws IOException {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(3);
    return new IndexWriter(
        dir,
        new IndexWriterConfig()
            .setCodec(SmallIndex.codec())
            .setUseCompoundFile(random.nextInt(4) == 0)
            .setMergePolicy(merges)
            .setMergeScheduler(new SerialMergeScheduler())
            .setCommitOnClose(false));
  }

  /** Adds, deletes and commits, with flushes and merges on the way. */
  private void work(IndexWriter writer) throws IOException {
    List<String> ids = new ArrayList<>(committed);
    for (int i = random.nextInt(200); i >= 0; i--) {
      List<Field> doc = new ArrayList<>(SmallIndex.doc(nextId % SmallIndex.DOCS, random));
      ids.add("d" + nextId++);
      doc.add(new StringField("id", ids.get(ids.size() - 1), Field.Store.NO));
      writer.addDocument(doc);
    }
    DirectoryReader.open(writer).close();
    do {
      writer.deleteDocuments(new Term("id", ids.remove(random.nextInt(ids.size()))));
    } while (ids.size() > 400);
    attempted = new TreeSet<>(ids);
    writer.commit();
    committed = attempted;
  }

  /** Works until the fault strikes. Nothing else may go wrong. */
  private void workUntil(String fault) throws IOException {
    IndexWriter writer = null;
    try {
      writer = writer();
      while (true) {
        work(writer);
      }
    } catch (IOException | RuntimeException e) {
      if (!mentions(e, fault)) {
        throw e;
      }
    } finally {
      dir.setMaxSizeInBytes(0);
      if (writer != null) {
        writer.rollback();
      }
    }
    assertEquals(0, dir.getFileHandleCount());
  }

  private static boolean mentions(Throwable e, String fault) {
    boolean found = String.valueOf(e.getMessage()).contains(fault);
    for (Throwable suppressed : e.getSuppressed()) {
      found |= mentions(suppressed, fault);
    }
    return found || (e.getCause() != null && mentions(e.getCause(), fault));
  }

  private void assertRecovers() throws IOException {
    Set<String> found = new TreeSet<>();
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      Terms terms = MultiTerms.getTerms(reader, "id");
      for (TermsEnum ids = terms == null ? TermsEnum.EMPTY : terms.iterator();
          ids.next() != null; ) {
        if (searcher.count(new TermQuery(new Term("id", ids.term()))) > 0) {
          found.add(ids.term().utf8ToString());
        }
      }
      assertEquals(found.size(), reader.numDocs());
    }
    assertEquals(found.equals(attempted) ? attempted : committed, found);
    committed = found;
    attempted = found;
    writer().rollback();
    assertEquals(
        new TreeSet<>(SegmentInfos.readLatestCommit(dir).files(true)), Set.of(dir.listAll()));
  }

  public void testErrorsInOurOwnReadsAndWrites() throws IOException {
    Fault fault = new Fault();
    dir.failOn(fault);
    for (int round = 0; round < 2 * ROUNDS; round++) {
      fault.countdown = (int) Math.pow(1000, random.nextDouble());
      workUntil(Fault.MESSAGE);
      assertRecovers();
    }
  }

  public void testFullDisk() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      dir.setMaxSizeInBytes(dir.sizeInBytes() + 1 + random.nextInt(6000));
      workUntil("disk full");
      assertRecovers();
    }
  }

  public void testCrash() throws IOException {
    for (int round = 0; round < ROUNDS / 2; round++) {
      IndexWriter writer = writer();
      work(writer);
      writer.addDocument(SmallIndex.doc(0, random));
      writer.deleteDocuments(new Term("docs", "half"));
      writer.forceMerge(1);
      writer.deleteDocuments(new Term("docs", "sparse"));
      if (random.nextBoolean()) {
        writer.setLiveCommitData(Map.of("never", "finished").entrySet());
        writer.prepareCommit();
      }
      dir.crash();
      // A writer is the only thing that can release its lock, and it cannot touch a file now.
      IOUtils.closeWhileHandlingException(writer::rollback);
      dir.clearCrash();
      assertRecovers();
    }
  }

  public void testAnErrorAtEachStepOfOpeningLeavesNoFileOpen() throws IOException {
    Fault fault = new Fault();
    dir.failOn(fault);
    int step = 0;
    do {
      fault.countdown = ++step;
      try {
        DirectoryReader.open(dir).close();
      } catch (IOException e) {
        assertTrue(e.toString(), mentions(e, Fault.MESSAGE));
      }
      assertEquals(0, dir.getFileHandleCount());
    } while (fault.countdown == 0);
    fault.countdown = 0;
    assertTrue("only " + step + " steps", step > 8);
  }

  /** Fails one operation on a file that has our code among its callers. */
  private static final class Fault extends MockDirectoryWrapper.Failure {
    static final String MESSAGE = "injected fault";

    int countdown;

    @Override
    public void eval(MockDirectoryWrapper dir) throws IOException {
      if (countdown > 0 && calledByUs() && --countdown == 0) {
        throw new IOException(MESSAGE);
      }
    }

    private static boolean calledByUs() {
      return StackWalker.getInstance()
          .walk(all -> all.anyMatch(f -> f.getClassName().startsWith("dev.succinct.codec.")));
    }
  }
}
