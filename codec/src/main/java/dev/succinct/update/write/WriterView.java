package dev.succinct.update.write;

import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.fold.SegmentMarks;
import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Knows the current values of every doc without a refresh for each update. It holds a reader, and
 * remembers what was written through it since.
 *
 * <p>One rule says whether that is all that was written. Every write takes the writer's next
 * sequence number, and every refresh or commit skips some. We count our own, and take one more
 * before each update: if it is not the number that we expect, we reopen the reader. {@code
 * SequenceNumbersTest} pins what this asks of Lucene.
 *
 * <p>Updates go to doc IDs, not to id terms: one that races a reindex lands on the old doc, and
 * cannot bring old values to the new one.
 *
 * <p>{@link #noteWrite} needs the read lock of {@link #lock}, and all else the write lock.
 */
public final class WriterView {
  private static final int MAX_REWRITTEN_IDS = 1 << 16;

  /** Taking a sequence number leaves a node in the writer's delete queue until the next flush. */
  private static final int BYTES_PER_SEQUENCE_NUMBER = 64;

  /** No count of writes brings this up to a sequence number. */
  private static final long UNKNOWN = Long.MIN_VALUE;

  private record Shared(ReadWriteLock lock, WeakReference<WriterView> view) {}

  private static final Map<IndexWriter, Shared> SHARED = new WeakHashMap<>();

  /** The same for all views of one writer, so that no two read and write a doc at once. */
  public final ReadWriteLock lock;

  final IndexWriter writer;
  final String idField;
  private final Overlays overlays;
  private final AtomicInteger users = new AtomicInteger();

  /** The writer's last sequence number, if nobody else has written or flushed. */
  private final AtomicLong expected = new AtomicLong(UNKNOWN);

  private final Set<BytesRef> rewrittenIds = ConcurrentHashMap.newKeySet();
  private final Set<String> changedFields = new HashSet<>();
  private final AtomicBoolean wroteUpdates = new AtomicBoolean();
  private @Nullable DirectoryReader reader;
  private List<SegmentState> segments = List.of();
  private long bufferedBytes;
  private long refreshes;

  private WriterView(IndexWriter writer, String idField, Overlays overlays, ReadWriteLock lock) {
    this.writer = writer;
    this.idField = idField;
    this.overlays = overlays;
    this.lock = lock;
  }

  /**
   * The view of a writer. Keyword writers share it, or each would take the updates of the others
   * for foreign ones, and flush them. Needs no lock. Call {@link #release} when done.
   */
  public static WriterView acquire(IndexWriter writer, String idField, Overlays overlays) {
    synchronized (SHARED) {
      Shared shared = SHARED.get(writer);
      WriterView view = shared == null ? null : shared.view().get();
      if (view == null || view.users.get() == 0 || !view.idField.equals(idField)) {
        ReadWriteLock lock = shared == null ? new ReentrantReadWriteLock() : shared.lock();
        view = new WriterView(writer, idField, overlays, lock);
        SHARED.put(writer, new Shared(lock, new WeakReference<>(view)));
      }
      view.users.incrementAndGet();
      return view;
    }
  }

  /** Closes the reader if this was the last user. */
  public void release() throws IOException {
    if (users.decrementAndGet() == 0) {
      DirectoryReader old = reader;
      reader = null;
      segments = List.of();
      IOUtils.close(old);
    }
  }

  List<SegmentState> segments() {
    return segments;
  }

  DirectoryReader reader() {
    return Objects.requireNonNull(reader);
  }

  /** Changes whenever {@link #segments} does. */
  long refreshes() {
    return refreshes;
  }

  /** The heap that writes hold, here and in the writer, until the next refresh. */
  long bufferedBytes() {
    return bufferedBytes;
  }

  void addBufferedBytes(long bytes) {
    bufferedBytes += bytes;
  }

  /** Whether the segments tell which docs have this term now, and what values those have. */
  boolean knows(Term term) throws IOException {
    boolean docsAreKnown =
        term.field().equals(idField)
            ? !rewrittenIds.contains(term.bytes())
            : rewrittenIds.isEmpty();
    return reader != null
        && docsAreKnown
        && !changedFields.contains(term.field())
        && takeSequenceNumber() == expected.incrementAndGet();
  }

  private long takeSequenceNumber() throws IOException {
    bufferedBytes += BYTES_PER_SEQUENCE_NUMBER;
    return writer.deleteDocuments(new Term[0]);
  }

  /** Brings the segments up to date. This flushes the writer if it has anything to write. */
  void refresh() throws IOException {
    expected.set(UNKNOWN);
    DirectoryReader old = reader;
    DirectoryReader now = old == null ? open() : DirectoryReader.openIfChanged(old, writer);
    reader = now == null ? old : now;
    segments = reader().leaves().stream().map(SegmentState::new).toList();
    refreshes++;
    if (!changedFields.isEmpty()) {
      wroteUpdates.set(true);
    }
    rewrittenIds.clear();
    changedFields.clear();
    bufferedBytes = 0;
    if (now != null && old != null) {
      old.decRef();
    }
    // A reader that is current after a number was taken has seen every write up to that number.
    long sequence = takeSequenceNumber();
    if (reader().isCurrent()) {
      expected.set(sequence);
    }
  }

  private DirectoryReader open() throws IOException {
    DirectoryReader bare = DirectoryReader.open(writer);
    try {
      overlays.checkNoRolledBackReader(bare);
      return overlays.wrap(bare);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(bare);
      throw e;
    }
  }

  /** Whether a refresh has put updates into files since the last call. Needs no lock. */
  public boolean pollWroteUpdates() {
    return wroteUpdates.getAndSet(false);
  }

  /** Accounts for one call to the writer that added, replaced or deleted docs of these ids. */
  public void noteWrite(List<BytesRef> ids) {
    // Beyond the limit the write is not counted, and so looks like anybody else's.
    if (rewrittenIds.size() < MAX_REWRITTEN_IDS) {
      ids.forEach(id -> rewrittenIds.add(BytesRef.deepCopyOf(id)));
      expected.incrementAndGet();
    }
  }

  /** Whether a segment is still in the index, which an update of no fields finds out. */
  boolean isInIndex(SegmentState state) throws IOException {
    return counted(writer.tryUpdateDocValue(state.segment, 0));
  }

  boolean update(SegmentState state, int doc, String field, OverlayValue value) throws IOException {
    Field companion =
        new BinaryDocValuesField(state.companion(field), new BytesRef(value.encode()));
    if (!counted(writer.tryUpdateDocValue(state.segment, doc, companion))) {
      return false;
    }
    SegmentMarks.touch(state.segment.getSegmentInfo());
    state.remember(field, doc, value);
    changedFields.add(field);
    return true;
  }

  boolean delete(SegmentState state, int doc) throws IOException {
    return deleted(state, doc, writer.tryDeleteDocument(state.segment, doc));
  }

  boolean softDelete(SegmentState state, int doc, Field[] values) throws IOException {
    return deleted(state, doc, writer.tryUpdateDocValue(state.segment, doc, values));
  }

  private boolean deleted(SegmentState state, int doc, long sequence) {
    if (sequence >= 0) {
      state.rememberDelete(doc);
    }
    return counted(sequence);
  }

  private boolean counted(long sequence) {
    if (sequence >= 0) {
      expected.incrementAndGet();
    }
    return sequence >= 0;
  }
}
