package dev.succinct.update.overlay;

import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.terms.OrdMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The current values of each doc: its last update if it has one, or else the segment's. */
final class OverlayDocValues extends SortedSetDocValues {
  /** What Lucene 9 expects after a doc's last ordinal. */
  private static final long NO_ORD = -1;

  private final SortedSetDocValues base;
  private final Column[] columns;
  private final OrdMap ords;
  private final int[] positions;
  private final Map<BytesRef, Long> knownOrds = new HashMap<>();

  /** The least updated doc that is not before the last target, and its value. */
  private int updatedDoc = -1;

  private byte @Nullable [] update;

  private int doc = -1;

  /** Whether {@link #base} has values for the doc that it stands on. */
  private boolean baseExists;

  /** The terms of the current doc, if it is an updated one. */
  private @Nullable List<BytesRef> terms;

  private int count;
  private int read;

  OverlayDocValues(SortedSetDocValues base, Column[] columns, OrdMap ords) {
    this.base = base;
    this.columns = Arrays.stream(columns).filter(c -> c.docs.length > 0).toArray(Column[]::new);
    this.ords = ords;
    this.positions = new int[this.columns.length];
  }

  private void seekUpdate(int target) {
    if (updatedDoc >= target) {
      return;
    }
    updatedDoc = NO_MORE_DOCS;
    update = null;
    for (int i = 0; i < columns.length; i++) {
      int[] docs = columns[i].docs;
      int at = positions[i];
      if (at < docs.length && docs[at] < target && ++at < docs.length && docs[at] < target) {
        at = Arrays.binarySearch(docs, at, docs.length, target);
        at = at < 0 ? ~at : at;
      }
      positions[i] = at;
      if (at < docs.length && docs[at] <= updatedDoc) {
        update = Column.later(docs[at] == updatedDoc ? update : null, columns[i].values[at]);
        updatedDoc = docs[at];
      }
    }
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    doc = target;
    read = 0;
    seekUpdate(target);
    if (updatedDoc == target && update != null) {
      terms = OverlayValue.decode(update, "heap").terms();
      count = terms.size();
    } else {
      terms = null;
      if (base.docID() <= target) {
        baseExists = base.advanceExact(target);
      }
      count = base.docID() == target && baseExists ? base.docValueCount() : 0;
    }
    return count > 0;
  }

  @Override
  public int advance(int target) throws IOException {
    for (int from = target; ; from = doc + 1) {
      if (base.docID() < from) {
        baseExists = base.advance(from) != NO_MORE_DOCS;
      }
      seekUpdate(from);
      doc = Math.min(base.docID(), updatedDoc);
      if (doc == NO_MORE_DOCS) {
        return doc;
      }
      if (doc != updatedDoc) {
        terms = null;
        read = 0;
        count = base.docValueCount();
        return doc;
      }
      if (advanceExact(doc)) {
        return doc;
      }
    }
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int docValueCount() {
    return count;
  }

  @Override
  public long nextOrd() throws IOException {
    if (read == count) {
      return NO_ORD;
    }
    int index = read++;
    if (terms == null) {
      return ords.fromBase(base.nextOrd());
    }
    BytesRef term = terms.get(index);
    Long ord = knownOrds.get(term);
    if (ord == null) {
      ord = lookupTerm(term);
      knownOrds.put(term, ord);
    }
    return ord;
  }

  @Override
  public BytesRef lookupOrd(long ord) throws IOException {
    BytesRef fresh = ords.newTerm(ord);
    return fresh != null ? fresh.clone() : base.lookupOrd(ords.toBase(ord));
  }

  @Override
  public long lookupTerm(BytesRef term) throws IOException {
    return ords.lookup(term, base.lookupTerm(term));
  }

  @Override
  public long getValueCount() {
    return base.getValueCount() + ords.growth();
  }

  @Override
  public long cost() {
    return base.cost() + Arrays.stream(columns).mapToLong(c -> c.docs.length).sum();
  }
}
