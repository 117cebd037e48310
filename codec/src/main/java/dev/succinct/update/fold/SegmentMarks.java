package dev.succinct.update.fold;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;

/**
 * What a keyword writer tells the merge policy about a segment. The marks belong to the segment's
 * {@code SegmentInfo} object, so they reach whichever folding policy the writer has, and go with
 * the segment. Safe across threads.
 */
public final class SegmentMarks {
  private static final Set<SegmentInfo> TOUCHED = weakSet();
  private static final Set<SegmentInfo> HELD = weakSet();

  private SegmentMarks() {}

  private static Set<SegmentInfo> weakSet() {
    return Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  }

  /** Notes that a segment has an update, which may not be in its files yet. */
  public static void touch(SegmentCommitInfo segment) {
    TOUCHED.add(segment.info);
  }

  /** Forgets {@link #touch}, and tells whether it had been called. */
  static boolean untouch(SegmentCommitInfo segment) {
    return TOUCHED.remove(segment.info);
  }

  static boolean isTouched(SegmentCommitInfo segment) {
    return TOUCHED.contains(segment.info);
  }

  /**
   * Keeps a segment out of merges that are not forced, while a bulk change works on it. Lucene
   * would hold all updates to a merging segment on the heap until the merge ends.
   */
  public static void hold(SegmentCommitInfo segment) {
    HELD.add(segment.info);
  }

  /** Ends {@link #hold}. */
  public static void release(SegmentCommitInfo segment) {
    HELD.remove(segment.info);
  }

  static boolean isHeld(SegmentCommitInfo segment) {
    return HELD.contains(segment.info);
  }
}
