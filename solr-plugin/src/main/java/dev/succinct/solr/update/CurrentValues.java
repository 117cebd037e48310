package dev.succinct.solr.update;

import dev.succinct.update.overlay.SegmentOverlay;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.RealTimeGetComponent.Resolution;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/** Reads the latest values of an updatable field, from the update log or else from the index. */
final class CurrentValues {
  private CurrentValues() {}

  /** Null if no top-level document has this id. The caller holds the id's lock. */
  static @Nullable List<String> of(SolrCore core, BytesRef id, String field) throws IOException {
    String companion = CompanionField.nameFor(field);
    SolrInputDocument logged =
        RealTimeGetComponent.getInputDocumentFromTlog(core, id, null, null, Resolution.PARTIAL);
    if (logged == null) {
      return indexed(core, id, field);
    }
    if (!logged.containsKey(companion)) {
      logged = RealTimeGetComponent.getInputDocument(core, id, id, null, null, Resolution.DOC);
    }
    if (logged == null) {
      return null;
    }
    Object change = logged.getFieldValue(companion);
    return change == null
        ? Operations.strings(field, logged.getFieldValues(field))
        : CompanionField.decode(field, change);
  }

  private static @Nullable List<String> indexed(SolrCore core, BytesRef id, String field)
      throws IOException {
    RefCounted<SolrIndexSearcher> holder = core.getRealtimeSearcher();
    try {
      SolrIndexSearcher searcher = holder.get();
      long found = searcher.lookupId(id);
      if (found < 0) {
        return null;
      }
      LeafReader leaf = searcher.getTopReaderContext().leaves().get((int) (found >> 32)).reader();
      if (searcher.getSchema().isUsableForChildDocs()
          && leaf.docFreq(new Term(IndexSchema.ROOT_FIELD_NAME, id)) == 0) {
        return null;
      }
      return SegmentOverlay.read(DocValues.getSortedSet(leaf, field), (int) found).stream()
          .map(BytesRef::utf8ToString)
          .toList();
    } finally {
      holder.decref();
    }
  }
}
