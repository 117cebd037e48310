package dev.succinct.update.terms;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.fid.Fid;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** Moves forward through a set: by its iterator over short distances, by search over long ones. */
final class KeyCursor {
  private static final int KEYS_WORTH_A_SEARCH = 16;

  private final Fid set;
  private final long farGap;
  private PrimitiveIterator.@Nullable OfInt rest;

  /** The current key: at first the least, and {@code NO_MORE_DOCS} after the last. */
  int key;

  KeyCursor(Fid set) {
    this.set = set;
    this.farGap = (long) KEYS_WORTH_A_SEARCH * set.universe() / Math.max(1, set.size());
    search(0);
  }

  void next() {
    if (rest == null) {
      rest = set.iterator(key + 1);
    }
    key = rest.hasNext() ? rest.nextInt() : NO_MORE_DOCS;
  }

  /** Moves to the least key {@code >= target}, unless it is there or further. */
  void advance(int target) {
    if (target - key > farGap || target >= set.universe()) {
      search(Math.max(key, target));
    }
    while (key < target) {
      next();
    }
  }

  private void search(int target) {
    int found = target >= set.universe() ? Fid.NONE : set.successor(target);
    key = found == Fid.NONE ? NO_MORE_DOCS : found;
    rest = null;
  }
}
