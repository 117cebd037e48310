package dev.succinct.search.terms;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/**
 * A part of a formula in one segment. It can be read a window of words at a time, or probed for
 * single docs. Either way it only moves forward, so it serves one pass.
 */
abstract class Node {
  /** A window is 2 KB, so that a few of them stay in the first-level cache. */
  static final int WINDOW_DOCS = 256 * Long.SIZE;

  /** No fewer than the docs that it matches. */
  final int size;

  Node(long size, int maxDoc) {
    this.size = (int) Math.min(size, maxDoc);
  }

  /** Returns {@code doc} if it matches, and else a later doc that no match precedes. */
  abstract int probe(int doc) throws IOException;

  /** Overwrites {@code window} with the matches from {@code base} on; past {@code end}, anyhow. */
  abstract void fill(FixedBitSet window, int base, int end) throws IOException;

  /** Adds the matches to {@code window}, and may overwrite {@code scratch}. */
  void addTo(FixedBitSet window, FixedBitSet scratch, int base, int end) throws IOException {
    fill(scratch, base, end);
    window.or(scratch);
  }
}
