package dev.succinct.update.write;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.KeywordShape;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;

/**
 * Refuses, before anything is written, fields that updates would leave stale or make unreadable. On
 * the way it learns which fields are stored, which Lucene does not record.
 */
public final class FieldChecks {
  private final Set<String> fields;
  private final Set<String> declaredStored;

  /** For each field that was seen stored, whether as bytes. */
  private final Map<String, Boolean> seenStored = new ConcurrentHashMap<>();

  private final Map<IndexReader.CacheKey, Set<String>> passed = new WeakHashMap<>();
  private final Map<String, Long> passedAtRefresh = new HashMap<>();
  private final Set<String> reserved = new HashSet<>();

  /** Takes the updatable fields, and those of them that every update stores. */
  public FieldChecks(Set<String> fields, Set<String> stored) {
    this.fields = fields;
    this.declaredStored = stored;
  }

  void checkDeclared(String field) {
    if (!fields.contains(Objects.requireNonNull(field, "field"))) {
      throw new IllegalArgumentException(
          "field \"" + field + "\" is not declared updatable: " + new TreeSet<>(fields));
    }
  }

  /** Checks a document that is about to be indexed. Safe across threads. */
  public void checkDocument(Iterable<? extends IndexableField> document) {
    for (IndexableField field : document) {
      if (fields.contains(field.name())) {
        if (!(field instanceof KeywordField)) {
          throw refuse(field.name(), "is a " + field.getClass().getSimpleName());
        }
        if (field.fieldType().stored()) {
          seenStored.putIfAbsent(field.name(), field.stringValue() == null);
        }
      } else if (Companion.parse(field.name()) != null) {
        throw new IllegalArgumentException("field \"" + field.name() + "\" has a reserved name");
      }
    }
  }

  /** Checks how every segment has indexed a field. A fold would have to agree with them all. */
  void checkIndex(WriterView view, String field) throws IOException {
    if (Objects.equals(passedAtRefresh.get(field), view.refreshes())) {
      return;
    }
    boolean indexed = false;
    for (SegmentState state : view.segments()) {
      FieldInfo info = state.segment.getFieldInfos().fieldInfo(field);
      if (info != null) {
        indexed = true;
        checkSegment(state.segment, info);
      }
    }
    if (!indexed && !(reserved.contains(field) && view.writer.getFieldNames().contains(field))) {
      reserve(view.writer, field);
      view.refresh();
    }
    passedAtRefresh.put(field, view.refreshes());
  }

  /** Checks each segment once. The first doc that has the field tells whether it is stored. */
  private void checkSegment(SegmentReader segment, FieldInfo info) throws IOException {
    Set<String> known =
        passed.computeIfAbsent(segment.getCoreCacheHelper().getKey(), key -> new HashSet<>());
    if (known.contains(info.name)) {
      return;
    }
    if (!KeywordShape.matches(info)) {
      throw refuse(info.name, "is not indexed as a keyword with doc values");
    }
    Sort sort = segment.getSegmentInfo().info.getIndexSort();
    for (SortField key : sort == null ? new SortField[0] : sort.getSort()) {
      if (info.name.equals(key.getField())) {
        throw new IllegalArgumentException(
            "field \"" + info.name + "\" cannot be updated, because a segment is sorted by it");
      }
    }
    int doc = DocValues.getSortedSet(segment, info.name).nextDoc();
    StoredCopy stored =
        doc == NO_MORE_DOCS ? null : StoredCopy.read(segment.storedFields(), doc, info.name);
    if (stored != null) {
      seenStored.putIfAbsent(info.name, stored.binary());
    }
    known.add(info.name);
  }

  /** A doc's current values, with a stored copy if its next update must write one. */
  OverlayValue currentValue(SegmentState segment, String field, int doc) throws IOException {
    OverlayValue update = segment.update(field, doc);
    if (update != null && update.stored() != null) {
      return update;
    }
    if (update == null && segment.mismatches(field).contains(doc)) {
      throw refuse(field, "has terms that differ from its doc values in " + segment.describe(doc));
    }
    OverlayValue value = update == null ? new OverlayValue(0, segment.values(field, doc)) : update;
    Boolean binary = seenStored.get(field);
    if (binary == null && !declaredStored.contains(field)) {
      return value;
    }
    StoredCopy stored = segment.stored(field, doc);
    if (stored != null && update == null) {
      OverlayValue own = OverlayValue.ofStored(0, stored);
      if (!own.terms().equals(value.terms())) {
        throw refuse(field, "stores other values than it indexes in " + segment.describe(doc));
      }
      return own;
    }
    if (stored == null && !value.terms().isEmpty() && !declaredStored.contains(field)) {
      // The application chose not to store this doc's values.
      return value;
    }
    boolean asBytes = stored == null ? Boolean.TRUE.equals(binary) : stored.binary();
    return OverlayValue.ofStored(value.revision(), new StoredCopy(asBytes, value.terms()));
  }

  /** Reserves the fields that an earlier writer has left with updates but in no segment. */
  public void reserveUpdatedFields(IndexWriter writer) throws IOException {
    Set<String> names = writer.getFieldNames();
    for (String name : names) {
      Companion companion = Companion.parse(name);
      if (companion != null
          && fields.contains(companion.field())
          && !names.contains(companion.field())
          && !reserved.contains(companion.field())) {
        reserve(writer, companion.field());
      }
    }
  }

  /**
   * Makes the writer refuse documents that index the field in another way, after which a fold would
   * fail. Lucene learns a field's shape only from a document, and does so before it reads the
   * values. So this adds one that fails then, in a segment of its own, which the writer drops.
   * {@code LookalikeFieldTest} pins this.
   */
  private void reserve(IndexWriter writer, String field) throws IOException {
    IllegalStateException abandon = new IllegalStateException("not a document");
    Field probe =
        new KeywordField(field, "", Field.Store.NO) {
          @Override
          public BytesRef binaryValue() {
            throw abandon;
          }
        };
    writer.flush();
    try {
      writer.addDocument(List.of(probe));
    } catch (IllegalArgumentException e) {
      IllegalArgumentException refusal = refuse(field, "was indexed in another way by this writer");
      refusal.initCause(e);
      throw refusal;
    } catch (IllegalStateException e) {
      if (!e.equals(abandon)) {
        throw e;
      }
    }
    writer.flush();
    reserved.add(field);
  }

  private static IllegalArgumentException refuse(String field, String reason) {
    return new IllegalArgumentException(
        "field \""
            + field
            + "\" cannot be updated, because it "
            + reason
            + "; "
            + KeywordShape.ADVICE);
  }
}
