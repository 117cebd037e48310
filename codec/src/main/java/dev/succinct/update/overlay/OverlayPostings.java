package dev.succinct.update.overlay;

import java.io.IOException;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The docs of a changed term: its postings, less the removed docs, with the added ones. */
abstract class OverlayPostings extends ImpactsEnum {
  final DocIdSetIterator base;
  final TermDelta delta;
  final KeyCursor added;
  final KeyCursor removed;

  /** Where {@link #base} stands, which is never on a removed doc. */
  int baseDoc = -1;

  int doc = -1;

  /** Neither cursor stands before this doc, so up to it the postings need no check. */
  private int unchangedBefore;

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
  final int keep(int from) throws IOException {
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
  public final void advanceShallow(int target) {}

  /** One level for the whole list: every doc has frequency 1 and no norm. */
  abstract static class FlatImpacts extends Impacts {
    @Override
    public final int numLevels() {
      return 1;
    }

    @Override
    public final int getDocIdUpTo(int level) {
      return NO_MORE_DOCS;
    }
  }
}
