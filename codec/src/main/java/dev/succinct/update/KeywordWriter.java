package dev.succinct.update;

import dev.succinct.update.write.Edit;
import dev.succinct.update.write.EditRun;
import dev.succinct.update.write.FieldChecks;
import dev.succinct.update.write.KeywordEdit;
import dev.succinct.update.write.KeywordEdit.Kind;
import dev.succinct.update.write.WriterView;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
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
 * flush them. {@link #updateDocument} avoids that, unless the update is to the same doc.
 */
public final class KeywordWriter implements Closeable {
  /** The heap that updates may hold, here and in the writer, before they are written to files. */
  static final long BUFFER_BYTES = 32L << 20;

  private final IndexWriter writer;
  private final String idField;
  private final FieldChecks checks;
  private final WriterView view;
  private final long bufferBytes;
  private boolean closed;

  KeywordWriter(KeywordUpdates updates, IndexWriter writer, long bufferBytes) throws IOException {
    this.writer = writer;
    this.idField = updates.idField;
    this.bufferBytes = bufferBytes;
    this.checks = new FieldChecks(updates.fields, updates.storedFields);
    checks.reserveUpdatedFields(writer);
    this.view = WriterView.acquire(writer, idField, updates.overlays);
  }

  /** Replaces the values of a doc; none clears the field. False if no doc has this id. */
  public boolean set(String id, String field, String... values) throws IOException {
    return apply(byId(id), new KeywordEdit(checks, Kind.SET, field, values)) > 0;
  }

  /** Replaces the values of every match, and returns the number of matches. */
  public int set(Query query, String field, String... values) throws IOException {
    return apply(query, new KeywordEdit(checks, Kind.SET, field, values));
  }

  /** Adds values to a doc. False if no doc has this id. */
  public boolean add(String id, String field, String... values) throws IOException {
    return apply(byId(id), new KeywordEdit(checks, Kind.ADD, field, values)) > 0;
  }

  /** Adds values to every match, and returns the number of matches. */
  public int add(Query query, String field, String... values) throws IOException {
    return apply(query, new KeywordEdit(checks, Kind.ADD, field, values));
  }

  /** Removes values from a doc, where it has them. False if no doc has this id. */
  public boolean remove(String id, String field, String... values) throws IOException {
    return apply(byId(id), new KeywordEdit(checks, Kind.REMOVE, field, values)) > 0;
  }

  /** Removes values from every match, and returns the number of matches. */
  public int remove(Query query, String field, String... values) throws IOException {
    return apply(query, new KeywordEdit(checks, Kind.REMOVE, field, values));
  }

  /**
   * Adds a document, or replaces the one with this id, after checking its fields. Calls run in
   * parallel.
   *
   * @return the writer's sequence number
   */
  public long updateDocument(String id, Iterable<? extends IndexableField> document)
      throws IOException {
    List<IndexableField> fields = checked(id, document);
    return write(idsIn(fields), () -> writer.updateDocument(new Term(idField, id), fields));
  }

  /**
   * Like {@link #updateDocument}, but the docs that had this id get the doc values {@code
   * softDeletes} and stay in the index, as with {@link IndexWriter#softUpdateDocument}.
   *
   * @param softDeletes must include a value for the writer's soft-deletes field
   * @return the writer's sequence number
   */
  public long softUpdateDocument(
      String id, Iterable<? extends IndexableField> document, Field... softDeletes)
      throws IOException {
    checkSoftDeletes(softDeletes);
    List<IndexableField> fields = checked(id, document);
    return write(
        idsIn(fields), () -> writer.softUpdateDocument(new Term(idField, id), fields, softDeletes));
  }

  /**
   * Deletes the docs that have a term now.
   *
   * @return the writer's sequence number
   */
  public long deleteDocuments(Term term) throws IOException {
    return term.field().equals(idField)
        ? write(List.of(term.bytes()), () -> writer.deleteDocuments(term))
        : deleteDocuments(new TermQuery(term));
  }

  /**
   * Deletes the docs that match a query now.
   *
   * @return the writer's sequence number
   */
  public long deleteDocuments(Query query) throws IOException {
    // Left to the writer, the query could run on a segment that a merge has just made, and would
    // miss the updates that the merge handed over in memory. DeleteDuringMergeTest pins this.
    apply(query, Edit.delete());
    return writer.getMaxCompletedSequenceNumber();
  }

  /**
   * Soft-deletes the docs that have a term now, by giving them the doc values {@code softDeletes}.
   *
   * @param softDeletes must include a value for the writer's soft-deletes field
   * @return the writer's sequence number
   */
  public long softDeleteDocuments(Term term, Field... softDeletes) throws IOException {
    if (!term.field().equals(idField)) {
      return softDeleteDocuments(new TermQuery(term), softDeletes);
    }
    checkSoftDeletes(softDeletes);
    return write(List.of(term.bytes()), () -> writer.updateDocValues(term, softDeletes));
  }

  /**
   * Soft-deletes the docs that match a query now, by giving them the doc values {@code
   * softDeletes}.
   *
   * @param softDeletes must include a value for the writer's soft-deletes field
   * @return the writer's sequence number
   */
  public long softDeleteDocuments(Query query, Field... softDeletes) throws IOException {
    checkSoftDeletes(softDeletes);
    apply(query, Edit.softDelete(softDeletes));
    return writer.getMaxCompletedSequenceNumber();
  }

  /** Commits, between updates: the writer's own {@code commit} may catch a bulk change halfway. */
  public long commit() throws IOException {
    return holding(view.lock.readLock(), writer::commit);
  }

  /**
   * Releases the reader that updates use. The {@code IndexWriter} stays open, and loses nothing.
   */
  @Override
  public void close() throws IOException {
    view.lock.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        view.release();
      }
    } finally {
      view.lock.writeLock().unlock();
    }
  }

  private Query byId(String id) {
    return new TermQuery(new Term(idField, Objects.requireNonNull(id, "id")));
  }

  private List<IndexableField> checked(String id, Iterable<? extends IndexableField> document) {
    Term term = new Term(idField, Objects.requireNonNull(id, "id"));
    List<IndexableField> fields = new ArrayList<>();
    document.forEach(fields::add);
    checks.checkDocument(fields);
    if (!idsIn(fields).contains(term.bytes())) {
      throw new IllegalArgumentException("the document lacks the field " + term);
    }
    return fields;
  }

  private List<BytesRef> idsIn(List<IndexableField> document) {
    List<BytesRef> ids = new ArrayList<>();
    for (IndexableField field : document) {
      if (field.name().equals(idField) && field.fieldType().indexOptions() != IndexOptions.NONE) {
        String text = field.stringValue();
        BytesRef id = text == null ? field.binaryValue() : new BytesRef(text);
        if (id != null) {
          ids.add(id);
        }
      }
    }
    return ids;
  }

  private void checkSoftDeletes(Field... softDeletes) {
    String name = writer.getConfig().getSoftDeletesField();
    if (name == null) {
      throw new IllegalArgumentException(
          "soft deletes need a field; name it with IndexWriterConfig.setSoftDeletesField");
    }
    checks.checkDocument(List.of(softDeletes));
    if (Stream.of(softDeletes)
        .noneMatch(
            field ->
                field.name().equals(name)
                    && (field.numericValue() != null || field.binaryValue() != null))) {
      throw new IllegalArgumentException("a soft delete needs a value for field \"" + name + '"');
    }
  }

  private long write(List<BytesRef> ids, IOSupplier<Long> write) throws IOException {
    return holding(
        view.lock.readLock(),
        () -> {
          long sequence = write.get();
          view.noteWrite(ids);
          return sequence;
        });
  }

  private int apply(Query query, Edit edit) throws IOException {
    Objects.requireNonNull(query, "query");
    int matches =
        holding(view.lock.writeLock(), () -> EditRun.apply(view, query, edit, bufferBytes));
    // Updates alone never make the writer look for merges.
    if (view.pollWroteUpdates()) {
      writer.maybeMerge();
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
