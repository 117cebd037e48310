package dev.succinct.update.write;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import dev.succinct.update.overlay.FieldOverlay;
import dev.succinct.update.overlay.Mismatches;
import dev.succinct.update.reader.OverlayLeafReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A segment as the writer knows it: a reader, and the changes made since it was opened. */
final class SegmentState {
  /** Docs this close together are likely to share a compressed block of stored fields. */
  private static final int NEARBY_DOCS = 8;

  private record Key(String field, int doc) {}

  final LeafReaderContext context;
  final SegmentReader segment;
  private final Map<Key, OverlayValue> written = new HashMap<>();
  private final BitSet deleted = new BitSet(0);
  private final Map<String, String> companions = new HashMap<>();
  private final Map<String, Mismatches> mismatches = new HashMap<>();
  private Cursors cursors = new Cursors();

  SegmentState(LeafReaderContext context) {
    this.context = context;
    this.segment = (SegmentReader) FilterLeafReader.unwrap(context.reader());
  }

  String name() {
    return segment.getSegmentName();
  }

  String describe(int doc) {
    return "doc " + doc + " of segment " + name();
  }

  /** The docs that had this term when the reader was opened, deleted ones included. */
  @Nullable DocIdSetIterator find(Term term) throws IOException {
    Cursors own = cursors();
    TermsEnum terms = own.terms.get(term.field());
    if (terms == null) {
      terms = Terms.getTerms(context.reader(), term.field()).iterator();
      own.terms.put(term.field(), terms);
    }
    if (!terms.seekExact(term.bytes())) {
      return null;
    }
    PostingsEnum docs = terms.postings(own.postings.get(term.field()), PostingsEnum.NONE);
    own.postings.put(term.field(), docs);
    return docs;
  }

  boolean isLive(int doc) {
    Bits live = segment.getLiveDocs();
    return (live == null || live.get(doc)) && !deleted.get(doc);
  }

  FieldOverlay overlay(String field) {
    return OverlayLeafReader.overlayOf(context.reader()).field(field);
  }

  /** The last update of a doc, or null if the segment's own values hold. */
  @Nullable OverlayValue update(String field, int doc) throws IOException {
    OverlayValue value = written.get(new Key(field, doc));
    return value == null ? overlay(field).value(doc) : value;
  }

  /** The segment's own values of a doc. */
  List<BytesRef> values(String field, int doc) throws IOException {
    return cursors().values.computeIfAbsent(field, f -> new BaseValues(segment, f)).of(doc);
  }

  /** The segment's own stored copy of a doc's values, or null. */
  @Nullable StoredCopy stored(String field, int doc) throws IOException {
    Cursors own = cursors();
    if (own.sequential == null) {
      own.sequential = segment.getFieldsReader().getMergeInstance();
    }
    // A merge instance keeps the whole block that it has decompressed, which pays only in a run.
    boolean inRun = doc > own.lastStored && doc - own.lastStored <= NEARBY_DOCS;
    own.lastStored = doc;
    return StoredCopy.read(inRun ? own.sequential : segment.storedFields(), doc, field);
  }

  Mismatches mismatches(String field) throws IOException {
    Mismatches known = mismatches.get(field);
    if (known == null) {
      known = Mismatches.of(segment, field);
      mismatches.put(field, known);
    }
    return known;
  }

  /** The name of the companion that takes this segment's updates until the next refresh. */
  String companion(String field) {
    return companions.computeIfAbsent(
        field, f -> new Companion(f, overlay(f).openColumn(segment.maxDoc())).name());
  }

  void writeTo(Companion companion) {
    companions.put(companion.field(), companion.name());
  }

  void remember(String field, int doc, OverlayValue value) {
    written.put(new Key(field, doc), value);
  }

  void rememberDelete(int doc) {
    deleted.set(doc);
  }

  private Cursors cursors() {
    if (!cursors.owner.equals(Thread.currentThread())) {
      cursors = new Cursors();
    }
    return cursors;
  }

  /** What is costly to open. Lucene lets only the thread that has opened these use them. */
  private static final class Cursors {
    final Thread owner = Thread.currentThread();
    final Map<String, TermsEnum> terms = new HashMap<>();
    final Map<String, PostingsEnum> postings = new HashMap<>();
    final Map<String, BaseValues> values = new HashMap<>();
    @Nullable StoredFields sequential;
    int lastStored = Integer.MAX_VALUE;
  }
}
