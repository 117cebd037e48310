package dev.succinct.update;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.overlay.SegmentOverlay;
import dev.succinct.update.reader.OverlayLeafReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A segment as the writer knows it: a reader, and the updates made since it was opened. */
final class SegmentState {
  private record Key(String field, int doc) {}

  final LeafReaderContext context;
  final SegmentReader segment;
  private final SegmentOverlay overlay;
  private final String idField;
  private final Map<Key, OverlayValue> written = new HashMap<>();
  private final Map<String, BaseValues> bases = new HashMap<>();
  private boolean retired;
  private @Nullable TermsEnum ids;
  private @Nullable PostingsEnum idDocs;

  SegmentState(LeafReaderContext context, String idField) {
    this.context = context;
    this.segment = (SegmentReader) FilterLeafReader.unwrap(context.reader());
    this.overlay = OverlayLeafReader.overlayOf(context.reader());
    this.idField = idField;
  }

  /** The docs that have this id, deleted ones included. */
  @Nullable DocIdSetIterator find(BytesRef id) throws IOException {
    if (ids == null) {
      ids = Terms.getTerms(segment, idField).iterator();
    }
    if (!ids.seekExact(id)) {
      return null;
    }
    idDocs = ids.postings(idDocs, PostingsEnum.NONE);
    return idDocs;
  }

  boolean isLive(int doc) {
    Bits live = segment.getLiveDocs();
    return live == null || live.get(doc);
  }

  /** The current values of a doc, with revision 0 if it has no update. */
  OverlayValue value(String field, int doc) throws IOException {
    OverlayValue value = written.get(new Key(field, doc));
    if (value == null) {
      value = overlay.field(field).value(doc);
    }
    return value != null
        ? value
        : new OverlayValue(
            0, bases.computeIfAbsent(field, f -> new BaseValues(segment, f)).of(doc));
  }

  /** The name of the companion that takes this segment's updates. */
  String companion(String field) {
    return new Companion(field, overlay.field(field).openColumn(segment.maxDoc())).name();
  }

  void remember(String field, int doc, OverlayValue value) {
    if (!retired) {
      written.put(new Key(field, doc), value);
    }
  }

  /** Stops remembering. A bulk update may go on with this segment, but visits no doc twice. */
  void retire() {
    retired = true;
    written.clear();
  }
}
