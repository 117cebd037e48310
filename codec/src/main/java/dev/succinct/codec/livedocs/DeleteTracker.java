package dev.succinct.codec.livedocs;

import dev.succinct.fid.DynamicFid;
import dev.succinct.fid.Fid;
import dev.succinct.fid.Mode;
import org.apache.lucene.util.FixedBitSet;

/**
 * Follows the deleted docs of one segment from reader to reader. Lucene does not say which docs a
 * refresh deleted, so they are found by comparing bit sets, 64 docs at a time.
 */
final class DeleteTracker {
  /** An update costs about as much as encoding this many keys in bulk. */
  private static final int KEYS_PER_UPDATE = 16;

  private FixedBitSet known;
  private DynamicFid set;
  private long keysWritten;

  DeleteTracker(int maxDoc) {
    known = new FixedBitSet(maxDoc);
    set = new DynamicFid(maxDoc, Mode.FAST);
  }

  /**
   * Returns a snapshot that holds exactly {@code deleted}, which the tracker keeps. Readers may
   * come in any order: an older one takes deletes back.
   */
  synchronized Fid moveTo(FixedBitSet deleted) {
    FixedBitSet changed = known;
    changed.xor(deleted);
    known = deleted;
    int changes = changed.cardinality();
    if ((long) changes * KEYS_PER_UPDATE > set.size()) {
      set = SetBits.toFid(deleted);
      keysWritten += set.size();
    } else {
      for (SetBits docs = new SetBits(changed); docs.hasNext(); ) {
        int doc = docs.nextInt();
        if (deleted.get(doc)) {
          set.insert(doc);
        } else {
          set.delete(doc);
        }
      }
      keysWritten += changes;
    }
    return set.snapshot();
  }

  /** How many keys have been encoded, inserted or removed so far. */
  synchronized long keysWritten() {
    return keysWritten;
  }
}
