package dev.succinct.update.terms;

import dev.succinct.compat.FlatImpactsEnum;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** The docs of a changed term: its postings, less the removed docs, with the added ones. */
class OverlayPostings extends FlatImpactsEnum {
  final DocIdSetIterator base;
  final TermDelta delta;
  private final KeyCursor added;
  private final KeyCursor removed;

  /** Where {@link #base} stands, which is never on a removed doc. */
  private int baseDoc = -1;

  private int doc = -1;

  /** Neither cursor stands before this doc, so up to it the postings need no check. */
  private int unchangedBefore;

  private int[] toClear = new int[0];

  OverlayPostings(@Nullable PostingsEnum base, TermDelta delta) {
    this.base = base == null ? DocIdSetIterator.empty() : base;
    this.delta = delta;
    this.added = new KeyCursor(delta.added().set());
    this.removed = new KeyCursor(delta.removed().set());
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    if (baseDoc == doc) {
      int next = base.nextDoc();
      if (next < unchangedBefore) {
        baseDoc = next;
        doc = next;
        return next;
      }
      baseDoc = keep(next);
    }
    return nextWithChanges();
  }

  private int nextWithChanges() {
    if (added.key == doc) {
      added.next();
    }
    unchangedBefore = Math.min(added.key, removed.key);
    doc = Math.min(baseDoc, added.key);
    return doc;
  }

  @Override
  public final int advance(int target) throws IOException {
    if (baseDoc < target) {
      baseDoc = keep(base.advance(target));
    }
    if (added.key < target) {
      added.advance(target);
    }
    doc = Math.min(baseDoc, added.key);
    return doc;
  }

  /** The first doc that is not removed, from the one that {@link #base} stands on. */
  private int keep(int from) throws IOException {
    int candidate = from;
    while (candidate >= removed.key && candidate != NO_MORE_DOCS) {
      if (candidate == removed.key) {
        removed.next();
        candidate = base.nextDoc();
      } else {
        removed.advance(candidate);
      }
    }
    return candidate;
  }

  @Override
  public final long cost() {
    return delta.docFreq();
  }

  @Override
  public final int freq() {
    return 1;
  }

  @Override
  public final int nextPosition() {
    return -1;
  }

  @Override
  public final int startOffset() {
    return -1;
  }

  @Override
  public final int endOffset() {
    return -1;
  }

  @Override
  public final @Nullable BytesRef getPayload() {
    return null;
  }

  @Override
  protected final void setBits(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    if (baseDoc < upTo) {
      // The postings go in whole. Removed docs come out again, unless they were set before.
      int count = 0;
      for (; removed.key < upTo; removed.next()) {
        int bit = removed.key - offset;
        if (bit >= bitSet.length()) {
          // The set is sized for the docs that remain, so the postings may not fit.
          break;
        }
        if (!bitSet.get(bit)) {
          toClear = ArrayUtil.grow(toClear, count + 1);
          toClear[count++] = bit;
        }
      }
      setBitsOf(base, Math.min(upTo, removed.key), bitSet, offset);
      for (int i = 0; i < count; i++) {
        bitSet.clear(toClear[i]);
      }
      baseDoc = keep(base.docID());
    }
    for (; added.key < upTo; added.next()) {
      bitSet.set(added.key - offset);
    }
    doc = Math.min(baseDoc, added.key);
  }
}
