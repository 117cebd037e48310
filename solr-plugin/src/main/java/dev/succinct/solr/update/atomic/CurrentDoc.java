package dev.succinct.solr.update.atomic;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.update.companion.KeywordShape;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.OverlayLeafReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * The latest state of a document: what the update log has of it, over what the index has. The
 * caller holds the document's lock.
 */
public final class CurrentDoc implements Closeable {
  enum Kind {
    MISSING,
    /** A child, or a parent that Solr can reindex with its children. */
    NESTED,
    /**
     * A document with no children. Also a parent in the index whose children have no {@code
     * _nest_path_}: Solr's reindex would drop them, as DefaultCoreTest shows.
     */
    PLAIN
  }

  /**
   * What the log knows.
   *
   * @param fields the whole document or its in-place updates, the newest of each field
   * @param kind null if the rest is in the index
   */
  private record Logged(SolrInputDocument fields, @Nullable Kind kind) {}

  private final SolrInputDocument logged;
  private final RefCounted<SolrIndexSearcher> searcher;
  private Kind kind = Kind.MISSING;
  private @Nullable LeafReader leaf;
  private int doc;

  private CurrentDoc(SolrInputDocument logged, RefCounted<SolrIndexSearcher> searcher) {
    this.logged = logged;
    this.searcher = searcher;
  }

  static CurrentDoc open(SolrCore core, IndexSchema schema, BytesRef id) throws IOException {
    // The log comes first: it forgets an entry only once the real-time searcher shows it.
    Logged logged = logged(core.getUpdateHandler().getUpdateLog(), schema, id);
    CurrentDoc current = new CurrentDoc(logged.fields(), core.getRealtimeSearcher());
    try {
      current.kind = logged.kind() == null ? current.find(schema, id) : logged.kind();
      return current;
    } catch (IOException | RuntimeException e) {
      current.close();
      throw e;
    }
  }

  private static Logged logged(UpdateLog log, IndexSchema schema, BytesRef id) {
    if (!(log.lookup(id) instanceof List<?> entry)) {
      return new Logged(new SolrInputDocument(), null);
    }
    if (!(entry.get(entry.size() - 1) instanceof SolrInputDocument fields)) {
      return new Logged(new SolrInputDocument(), Kind.MISSING);
    }
    if (!isInPlace(entry)) {
      return new Logged(fields, hasChildren(fields) ? Kind.NESTED : Kind.PLAIN);
    }
    // Solr logs the in-place update of a child under the id of its root.
    if (!schema.printableUniqueKey(id).equals(schema.printableUniqueKey(fields))) {
      return new Logged(fields, Kind.NESTED);
    }
    long end =
        log.applyPartialUpdates(
            id,
            (Long) entry.get(UpdateLog.PREV_POINTER_IDX),
            (Long) entry.get(UpdateLog.PREV_VERSION_IDX),
            null,
            fields);
    if (end > 0) {
      // An earlier entry is out of reach, so only a fresh searcher has everything.
      log.openRealtimeSearcher();
      return new Logged(fields, null);
    }
    // A chain never ends in a logged block: see LocalUpdates.
    return new Logged(fields, end == 0 ? Kind.PLAIN : null);
  }

  private static boolean isInPlace(List<?> entry) {
    return ((Integer) entry.get(UpdateLog.FLAGS_IDX) & UpdateLog.OPERATION_MASK)
        == UpdateLog.UPDATE_INPLACE;
  }

  /** Whether the last that the log has under this id is a whole document with children. */
  public static boolean isLoggedBlock(UpdateLog log, BytesRef id) {
    return log.lookup(id) instanceof List<?> entry
        && entry.get(entry.size() - 1) instanceof SolrInputDocument fields
        && hasChildren(fields);
  }

  private static boolean hasChildren(SolrInputDocument doc) {
    for (SolrInputField field : doc) {
      if (field.getFirstValue() instanceof SolrInputDocument) {
        return true;
      }
    }
    return doc.hasChildDocuments();
  }

  private Kind find(IndexSchema schema, BytesRef id) throws IOException {
    long found = searcher.get().lookupId(id);
    if (found < 0) {
      return Kind.MISSING;
    }
    LeafReader segment = searcher.get().getRawReader().leaves().get((int) (found >> 32)).reader();
    leaf = segment;
    doc = (int) found;
    return schema.isUsableForChildDocs() ? kindOfBlock(segment, id) : Kind.PLAIN;
  }

  /** Each member of a block has the id of its root in {@code _root_}, and so has a lone doc. */
  private Kind kindOfBlock(LeafReader segment, BytesRef id) throws IOException {
    PostingsEnum block =
        segment.postings(new Term(IndexSchema.ROOT_FIELD_NAME, id), PostingsEnum.NONE);
    if (block == null) {
      return Kind.NESTED;
    }
    Bits live = segment.getLiveDocs();
    SortedDocValues paths = null;
    boolean isRoot = false;
    for (int member = block.nextDoc(); member != NO_MORE_DOCS; member = block.nextDoc()) {
      if (member == doc) {
        isRoot = true;
      } else if (live == null || live.get(member)) {
        if (paths == null) {
          paths = DocValues.getSorted(segment, IndexSchema.NEST_PATH_FIELD_NAME);
        }
        if (!paths.advanceExact(member)) {
          return Kind.PLAIN;
        }
      }
    }
    // A child may have the id of a root that has been deleted.
    return isRoot && paths == null ? Kind.PLAIN : Kind.NESTED;
  }

  Kind kind() {
    return kind;
  }

  /** Whether the log holds an in-place update of this field, which Solr cannot read. */
  boolean hasLoggedChange(String field) {
    return logged.containsKey(Companions.nameFor(field));
  }

  /** The values of a field whose index {@link #takesUpdates}, in a document that is plain. */
  List<String> values(SchemaField field) throws IOException {
    String name = field.getName();
    Object change = logged.getFieldValue(Companions.nameFor(name));
    if (change != null) {
      return Companions.decode(name, change);
    }
    if (leaf == null) {
      List<String> values = Operations.strings(name, logged.getFieldValues(name));
      String fallback = field.getDefaultValue();
      return values.isEmpty() && fallback != null ? List.of(fallback) : values;
    }
    List<BytesRef> terms = SegmentOverlay.read(DocValues.getSortedSet(leaf, name), doc);
    StoredCopy stored = field.stored() && !terms.isEmpty() ? storedCopy(leaf, name) : null;
    return Companions.strings(stored == null ? terms : stored.values());
  }

  /** Only this has the order and the repeats. An earlier update spares decompressing it. */
  private @Nullable StoredCopy storedCopy(LeafReader segment, String field) throws IOException {
    OverlayValue update = OverlayLeafReader.overlayOf(segment).field(field).value(doc);
    StoredCopy copy = update == null ? null : update.stored();
    return copy != null ? copy : StoredCopy.read(segment.storedFields(), doc, field);
  }

  boolean takesUpdates(String field) {
    return takesUpdates(searcher.get().getRawReader(), field);
  }

  /** Whether every segment that has the field has it as an updatable field is indexed. */
  public static boolean takesUpdates(IndexReader reader, String field) {
    for (LeafReaderContext segment : reader.leaves()) {
      FieldInfo info = segment.reader().getFieldInfos().fieldInfo(field);
      if (info != null && !KeywordShape.matches(info)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    searcher.decref();
  }
}
