package dev.succinct.update;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.KeywordShape;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.SegmentReader;

/** Refuses fields that are indexed in a way that updates would leave stale. */
final class FieldChecks {
  private final Set<String> fields;
  private final Map<IndexReader.CacheKey, Set<String>> passed = new WeakHashMap<>();

  FieldChecks(Set<String> fields) {
    this.fields = fields;
  }

  /** Checks a document that is about to be indexed. Safe across threads. */
  void checkDocument(Iterable<? extends IndexableField> document) {
    for (IndexableField field : document) {
      if (fields.contains(field.name())) {
        if (field.fieldType().stored()) {
          throw refuse(field.name(), "is stored");
        }
        if (!(field instanceof KeywordField)) {
          throw refuse(field.name(), "is a " + field.getClass().getSimpleName());
        }
      } else if (Companion.parse(field.name()) != null) {
        throw new IllegalArgumentException("field \"" + field.name() + "\" has a reserved name");
      }
    }
  }

  /**
   * Checks each segment once. Lucene does not record which fields are stored, so the first doc that
   * has the field stands for its segment.
   */
  void checkSegment(SegmentReader segment, String field) throws IOException {
    Set<String> known =
        passed.computeIfAbsent(segment.getCoreCacheHelper().getKey(), key -> new HashSet<>());
    if (known.contains(field)) {
      return;
    }
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info != null) {
      if (!KeywordShape.matches(info)) {
        throw refuse(field, "is not indexed as a keyword with doc values");
      }
      int doc = DocValues.getSortedSet(segment, field).nextDoc();
      if (doc != NO_MORE_DOCS
          && segment.storedFields().document(doc, Set.of(field)).getField(field) != null) {
        throw refuse(field, "is stored");
      }
    }
    known.add(field);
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
