package dev.succinct.update.fold;

import dev.succinct.update.reader.Overlays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Folds updates in every merge of another policy. It also rewrites a segment by itself when too
 * many of its docs have updates, or when a forced merge would pass over one that has any. Whatever
 * the other policy reads, in a merge or to decide on one, has current values.
 */
public final class FoldingMergePolicy extends FilterMergePolicy {
  /** The share of a segment's docs that may have updates before it is folded. */
  public static final double DEFAULT_FOLD_RATIO = 0.5;

  private final double foldRatio;
  private final PendingChanges changes;
  private final Overlays overlays;

  /** Wraps {@code in}, or the policy inside it if it is of this class. */
  public FoldingMergePolicy(MergePolicy in, double foldRatio, PendingChanges changes) {
    this(in, foldRatio, changes, new Overlays());
  }

  /** Also shares {@code overlays} with readers, for when {@code in} searches a segment. */
  public FoldingMergePolicy(
      MergePolicy in, double foldRatio, PendingChanges changes, Overlays overlays) {
    super(in instanceof FoldingMergePolicy folding ? folding.in : in);
    this.foldRatio = checkRatio(foldRatio);
    this.changes = changes;
    this.overlays = overlays;
  }

  /** Returns {@code foldRatio} if it is from 0 to 1. */
  public static double checkRatio(double foldRatio) {
    if (!(foldRatio >= 0 && foldRatio <= 1)) {
      throw new IllegalArgumentException("foldRatio must be from 0 to 1, not " + foldRatio);
    }
    return foldRatio;
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    List<OneMerge> merges = withoutHeld(in.findMerges(trigger, segments, context));
    Set<SegmentCommitInfo> busy = new HashSet<>(context.getMergingSegments());
    merges.forEach(merge -> busy.addAll(merge.segments));
    for (SegmentCommitInfo segment : segments) {
      if (!busy.contains(segment)
          && !SegmentMarks.isHeld(segment)
          && changes.exceeds(segment, foldRatio * segment.info.maxDoc())) {
        merges.add(SoloMerge.of(in, segment, segments, context));
      }
    }
    return folding(merges);
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxCount,
      Map<SegmentCommitInfo, Boolean> toMerge,
      MergeContext context)
      throws IOException {
    List<OneMerge> merges = merges(in.findForcedMerges(segments, maxCount, toMerge, context));
    if (merges.isEmpty()) {
      for (SegmentCommitInfo segment : segments) {
        // Only the segments that the call began with, or steady updates would never let it end.
        if (toMerge.getOrDefault(segment, false)
            && !context.getMergingSegments().contains(segment)
            && changes.any(segment)) {
          merges.add(SoloMerge.of(in, segment, segments, context));
        }
      }
    }
    return folding(merges);
  }

  @Override
  public @Nullable MergeSpecification findForcedDeletesMerges(
      SegmentInfos segments, MergeContext context) throws IOException {
    return folding(merges(in.findForcedDeletesMerges(segments, context)));
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    return folding(withoutHeld(in.findFullFlushMerges(trigger, segments, context)));
  }

  @Override
  public @Nullable MergeSpecification findMerges(CodecReader... readers) throws IOException {
    return folding(merges(in.findMerges(readers)));
  }

  @Override
  public boolean keepFullyDeletedSegment(IOSupplier<CodecReader> reader) throws IOException {
    return in.keepFullyDeletedSegment(current(reader));
  }

  @Override
  public int numDeletesToMerge(
      SegmentCommitInfo segment, int delCount, IOSupplier<CodecReader> reader) throws IOException {
    return in.numDeletesToMerge(segment, delCount, current(reader));
  }

  private IOSupplier<CodecReader> current(IOSupplier<CodecReader> reader) {
    return () -> FoldedReader.forSearch(reader.get(), overlays);
  }

  private static List<OneMerge> withoutHeld(@Nullable MergeSpecification specification) {
    List<OneMerge> merges = merges(specification);
    merges.removeIf(merge -> merge.segments.stream().anyMatch(SegmentMarks::isHeld));
    return merges;
  }

  private static List<OneMerge> merges(@Nullable MergeSpecification specification) {
    return specification == null ? new ArrayList<>() : new ArrayList<>(specification.merges);
  }

  private static @Nullable MergeSpecification folding(List<OneMerge> merges) {
    if (merges.isEmpty()) {
      return null;
    }
    MergeSpecification specification = new MergeSpecification();
    merges.forEach(merge -> specification.add(new FoldingMerge(merge)));
    return specification;
  }
}
