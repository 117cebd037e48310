package dev.succinct.update;

import dev.succinct.update.companion.OverlayValue;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Knows the current values of every doc without a refresh for each update.
 *
 * <p>It holds a reader, and remembers what was written through it since. Any other write shows in
 * the writer's sequence numbers, and then the reader is reopened. Updates go to doc IDs, not to id
 * terms: one that races a reindex lands on the old doc, and cannot bring old values to the new one.
 *
 * <p>{@link #noteWrite} may run in several threads at once. All else needs exclusive access.
 */
final class WriterView implements Closeable {
  /** The heap that updates may hold, here and in the writer, before they are written to files. */
  private static final long MAX_BUFFERED_BYTES = 32L << 20;

  private static final int BYTES_PER_UPDATE = 1024;
  private static final int BYTES_PER_TERM = 64;
  private static final int MAX_REWRITTEN_IDS = 1 << 16;
  private static final long UNKNOWN = Long.MIN_VALUE;

  private final KeywordUpdates updates;
  private final IndexWriter writer;
  private final Set<BytesRef> rewrittenIds = ConcurrentHashMap.newKeySet();

  /** The writer's sequence number, if nobody else has written. Negative if that is not known. */
  private final AtomicLong expected = new AtomicLong(UNKNOWN);

  private final AtomicBoolean written = new AtomicBoolean();
  private @Nullable DirectoryReader reader;
  private List<SegmentState> segments = List.of();
  private long wrapCount;
  private long bufferedBytes;

  WriterView(KeywordUpdates updates, IndexWriter writer) {
    this.updates = updates;
    this.writer = writer;
  }

  List<SegmentState> segments() {
    return segments;
  }

  /** Whether the segments are out of date for this id. */
  boolean isStaleFor(BytesRef id) throws IOException {
    long sequence = writer.getMaxCompletedSequenceNumber();
    if (reader == null || isFull() || rewrittenIds.contains(id)) {
      return true;
    }
    // Right after the application's own refresh, ours has nothing to write and is nearly free.
    if (wrapCount != updates.overlays.wrapCount()) {
      return true;
    }
    return expected.get() < 0 ? !reader.isCurrent() : expected.get() != sequence;
  }

  boolean isFull() {
    return bufferedBytes > MAX_BUFFERED_BYTES;
  }

  /** Brings the segments up to date, and returns their reader. */
  DirectoryReader refresh() throws IOException {
    DirectoryReader old = reader;
    DirectoryReader now = old == null ? open() : DirectoryReader.openIfChanged(old, writer);
    reader = now == null ? Objects.requireNonNull(old) : now;
    segments.forEach(SegmentState::retire);
    segments =
        reader.leaves().stream().map(leaf -> new SegmentState(leaf, updates.idField)).toList();
    wrapCount = updates.overlays.wrapCount();
    expected.set(UNKNOWN);
    rewrittenIds.clear();
    if (bufferedBytes > 0) {
      written.set(true);
    }
    bufferedBytes = 0;
    if (now != null && old != null) {
      old.decRef();
    }
    return reader;
  }

  /** Whether a refresh has put updates into files since the last call. Safe across threads. */
  boolean pollWritten() {
    return written.getAndSet(false);
  }

  private DirectoryReader open() throws IOException {
    DirectoryReader bare = DirectoryReader.open(writer);
    try {
      return updates.wrap(bare);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(bare);
      throw e;
    }
  }

  /** Accounts for one call to the writer that added, replaced or deleted docs of this id. */
  void noteWrite(BytesRef id) {
    if (rewrittenIds.size() < MAX_REWRITTEN_IDS) {
      rewrittenIds.add(id);
      expected.incrementAndGet();
    }
  }

  /** Gives a doc new values. False if its segment has been merged away, and nothing was written. */
  boolean write(SegmentState state, String field, int doc, OverlayValue value) throws IOException {
    DirectoryReader current = Objects.requireNonNull(reader);
    BytesRef bytes = new BytesRef(value.encode());
    Field companion = new BinaryDocValuesField(state.companion(field), bytes);
    // Under the writer's monitor no merge starts or ends, and no flushed segment is published.
    synchronized (writer) {
      boolean first = expected.get() < 0 && current.isCurrent();
      long sequence = writer.tryUpdateDocValue(state.segment, doc, companion);
      if (sequence < 0) {
        return false;
      }
      updates.changes.touch(state.segment.getSegmentInfo());
      // A refresh skips sequence numbers, so the count starts from the first update after it.
      if (first && writer.getPendingNumDocs() == current.maxDoc()) {
        expected.set(sequence);
      } else {
        expected.incrementAndGet();
      }
    }
    state.remember(field, doc, value);
    bufferedBytes +=
        BYTES_PER_UPDATE + 2L * bytes.length + (long) BYTES_PER_TERM * value.terms().size();
    return true;
  }

  @Override
  public void close() throws IOException {
    DirectoryReader old = reader;
    reader = null;
    segments = List.of();
    IOUtils.close(old);
  }
}
