package dev.succinct.update;

import dev.succinct.update.companion.OverlayValue;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;

/**
 * Changes keyword fields in place. A change is a write like any other: visible at the next refresh,
 * durable at the next commit, and gone on rollback. Safe across threads.
 *
 * <p>Bad input is refused with an {@link IllegalArgumentException} that names the field, and
 * changes nothing. An update may leave a field with 10,000 values of 1 MiB in all, each of at most
 * {@link IndexWriter#MAX_TERM_LENGTH} bytes.
 *
 * <p>Documents may be written through the {@code IndexWriter} too, but the next update then has to
 * flush them. {@link #updateDocument} avoids that.
 */
public final class KeywordWriter implements Closeable {
  /** Two keyword writers on one index must not read and write the same doc at once. */
  private static final Map<IndexWriter, ReadWriteLock> LOCKS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final KeywordUpdates updates;
  private final IndexWriter writer;
  private final WriterView view;
  private final FieldChecks checks;
  private final ReadWriteLock lock;
  private boolean closed;

  KeywordWriter(KeywordUpdates updates, IndexWriter writer) {
    this.updates = updates;
    this.writer = writer;
    this.view = new WriterView(updates, writer);
    this.checks = new FieldChecks(updates.fields);
    this.lock = LOCKS.computeIfAbsent(writer, w -> new ReentrantReadWriteLock());
  }

  /** Replaces the values of a doc; none clears the field. False if no doc has this id. */
  public boolean set(String id, String field, String... values) throws IOException {
    return update(id, Change.of(updates, Change.Kind.SET, field, values));
  }

  /** Replaces the values of every match, and returns the number of matches. */
  public int set(Query query, String field, String... values) throws IOException {
    return update(query, Change.of(updates, Change.Kind.SET, field, values));
  }

  /** Adds values to a doc. False if no doc has this id. */
  public boolean add(String id, String field, String... values) throws IOException {
    return update(id, Change.of(updates, Change.Kind.ADD, field, values));
  }

  /** Adds values to every match, and returns the number of matches. */
  public int add(Query query, String field, String... values) throws IOException {
    return update(query, Change.of(updates, Change.Kind.ADD, field, values));
  }

  /** Removes values from a doc, where it has them. False if no doc has this id. */
  public boolean remove(String id, String field, String... values) throws IOException {
    return update(id, Change.of(updates, Change.Kind.REMOVE, field, values));
  }

  /** Removes values from every match, and returns the number of matches. */
  public int remove(Query query, String field, String... values) throws IOException {
    return update(query, Change.of(updates, Change.Kind.REMOVE, field, values));
  }

  /**
   * Adds a document, or replaces the one with this id, after checking its fields. Calls run in
   * parallel.
   *
   * @return the writer's sequence number
   */
  public long updateDocument(String id, Iterable<? extends IndexableField> document)
      throws IOException {
    Term term = new Term(updates.idField, Objects.requireNonNull(id, "id"));
    List<IndexableField> fields = new ArrayList<>();
    document.forEach(fields::add);
    checks.checkDocument(fields);
    if (fields.stream()
        .noneMatch(
            field ->
                field.name().equals(term.field())
                    && (id.equals(field.stringValue())
                        || term.bytes().equals(field.binaryValue())))) {
      throw new IllegalArgumentException("the document lacks the field " + term);
    }
    return writeById(term, () -> writer.updateDocument(term, fields));
  }

  /**
   * Deletes the docs that have a term now.
   *
   * @return the writer's sequence number
   */
  public long deleteDocuments(Term term) throws IOException {
    return term.field().equals(updates.idField)
        ? writeById(term, () -> writer.deleteDocuments(term))
        : deleteDocuments(new TermQuery(term));
  }

  /**
   * Deletes the docs that match a query now.
   *
   * @return the writer's sequence number
   */
  public long deleteDocuments(Query query) throws IOException {
    Objects.requireNonNull(query, "query");
    return holding(lock.writeLock(), () -> deleteMatches(query));
  }

  /**
   * Deletes by doc ID. Left to the writer, the query could run on a segment that a merge has just
   * made, and would miss the updates that the merge handed over in memory.
   */
  private long deleteMatches(Query query) throws IOException {
    while (true) {
      List<Matches> matches = matches(query, view.refresh());
      boolean all = true;
      // Under the writer's monitor no merge ends, and no reader or commit catches half of this.
      synchronized (writer) {
        for (Matches some : matches) {
          all &= some.delete(writer);
        }
      }
      if (all) {
        return writer.getMaxCompletedSequenceNumber();
      }
    }
  }

  /** Commits, between updates: the writer's own {@code commit} may catch a bulk change halfway. */
  public long commit() throws IOException {
    return holding(lock.readLock(), writer::commit);
  }

  /**
   * Releases the reader that updates use. The {@code IndexWriter} stays open, and loses nothing.
   */
  @Override
  public void close() throws IOException {
    lock.writeLock().lock();
    try {
      closed = true;
      view.close();
    } finally {
      lock.writeLock().unlock();
    }
  }

  private long writeById(Term id, IOSupplier<Long> write) throws IOException {
    return holding(
        lock.readLock(),
        () -> {
          long sequence = write.get();
          view.noteWrite(BytesRef.deepCopyOf(id.bytes()));
          return sequence;
        });
  }

  private boolean update(String id, Change change) throws IOException {
    BytesRef term = new BytesRef(Objects.requireNonNull(id, "id"));
    return run(() -> updateId(term, change)) > 0;
  }

  private int update(Query query, Change change) throws IOException {
    Objects.requireNonNull(query, "query");
    return run(() -> updateMatches(query, change));
  }

  private int run(IOSupplier<Integer> update) throws IOException {
    int matches = holding(lock.writeLock(), update);
    // Updates alone never make the writer look for merges.
    if (view.pollWritten()) {
      writer.maybeMerge();
    }
    return matches;
  }

  private int updateId(BytesRef id, Change change) throws IOException {
    if (view.isStaleFor(id)) {
      view.refresh();
    }
    while (true) {
      List<Matches> matches = new ArrayList<>(1);
      for (SegmentState segment : view.segments()) {
        checks.checkSegment(segment.segment, change.field());
        Matches.collect(segment, segment.find(id), matches);
      }
      if (apply(matches, change)) {
        return Matches.count(matches);
      }
      view.refresh();
    }
  }

  private int updateMatches(Query query, Change change) throws IOException {
    for (int count = -1; ; ) {
      DirectoryReader reader = view.refresh();
      List<Matches> matches = matches(query, reader);
      for (SegmentState segment : view.segments()) {
        checks.checkSegment(segment.segment, change.field());
      }
      // If a merge interrupts, the docs that are done either match no more or change no more.
      count = count < 0 ? Matches.count(matches) : count;
      reader.incRef();
      try {
        if (apply(matches, change)) {
          return count;
        }
      } finally {
        reader.decRef();
      }
    }
  }

  /** False if a merge took a segment away before all its docs were done. */
  private boolean apply(List<Matches> matches, Change change) throws IOException {
    String field = change.field();
    boolean several = Matches.count(matches) > 1;
    if (several && change.kind() != Change.Kind.SET) {
      // One doc over the limits refuses the whole call.
      for (Matches some : matches) {
        for (int doc : some.docs()) {
          change.applyTo(some.segment().value(field, doc).terms());
        }
      }
    }
    boolean flushed = false;
    for (Matches some : matches) {
      for (int doc : some.docs()) {
        OverlayValue old = some.segment().value(field, doc);
        List<BytesRef> terms = change.applyTo(old.terms());
        OverlayValue value = new OverlayValue(old.revision() + 1, terms);
        if (!terms.equals(old.terms()) && !view.write(some.segment(), field, doc, value)) {
          return false;
        }
        if (several && view.isFull()) {
          view.refresh();
          flushed = true;
        }
      }
    }
    if (flushed) {
      // The last updates went through segments that the view no longer has.
      view.refresh();
    }
    return true;
  }

  private List<Matches> matches(Query query, IndexReader reader) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<Matches> matches = new ArrayList<>();
    for (SegmentState segment : view.segments()) {
      Scorer scorer = weight.scorer(segment.context);
      Matches.collect(segment, scorer == null ? null : scorer.iterator(), matches);
    }
    return matches;
  }

  private <T> T holding(Lock held, IOSupplier<T> action) throws IOException {
    held.lock();
    try {
      if (closed) {
        throw new AlreadyClosedException("this KeywordWriter is closed");
      }
      return action.get();
    } finally {
      held.unlock();
    }
  }
}
