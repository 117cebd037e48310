package dev.succinct.search.sets;

import dev.succinct.fid.Fid;
import java.util.PrimitiveIterator;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** A set as Lucene iterates it. */
public final class SetIterator extends DocIdSetIterator {
  private final Fid set;
  private PrimitiveIterator.@Nullable OfInt keys;
  private int doc = -1;

  private SetIterator(Fid set) {
    this.set = set;
  }

  public static DocIdSetIterator of(Fid set) {
    if (set instanceof RankedBits bits) {
      return bits.docs();
    }
    return set instanceof AllDocs ? DocIdSetIterator.all(set.universe()) : new SetIterator(set);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() {
    if (keys == null) {
      keys = set.iterator(doc + 1);
    }
    doc = keys.hasNext() ? keys.nextInt() : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public int advance(int target) {
    if (target == doc + 1) {
      return nextDoc();
    }
    keys = null;
    int next = target < set.universe() ? set.successor(target) : Fid.NONE;
    doc = next == Fid.NONE ? NO_MORE_DOCS : next;
    return doc;
  }

  @Override
  public long cost() {
    return set.size();
  }
}
