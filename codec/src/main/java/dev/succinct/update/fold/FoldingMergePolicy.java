package dev.succinct.update.fold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Folds updates in every merge of another policy. It also rewrites a segment by itself when too
 * many of its docs have updates, or when a forced merge would pass over one that has any.
 */
public final class FoldingMergePolicy extends FilterMergePolicy {
  /** The share of a segment's docs that may have updates before it is folded. */
  public static final double DEFAULT_FOLD_RATIO = 0.5;

  private final double foldRatio;
  private final PendingChanges changes;

  /** Wraps {@code in}, or the policy inside it if it is of this class. */
  public FoldingMergePolicy(MergePolicy in, double foldRatio, PendingChanges changes) {
    super(in instanceof FoldingMergePolicy folding ? folding.in : in);
    this.foldRatio = checkRatio(foldRatio);
    this.changes = changes;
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
    List<OneMerge> merges = merges(in.findMerges(trigger, segments, context));
    Set<SegmentCommitInfo> busy = new HashSet<>(context.getMergingSegments());
    merges.forEach(merge -> busy.addAll(merge.segments));
    for (SegmentCommitInfo segment : segments) {
      if (!busy.contains(segment) && changes.exceeds(segment, foldRatio * segment.info.maxDoc())) {
        merges.add(new OneMerge(List.of(segment)));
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
          merges.add(new OneMerge(List.of(segment)));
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
    return folding(merges(in.findFullFlushMerges(trigger, segments, context)));
  }

  private static List<OneMerge> merges(@Nullable MergeSpecification specification) {
    return specification == null ? new ArrayList<>() : new ArrayList<>(specification.merges);
  }

  private @Nullable MergeSpecification folding(List<OneMerge> merges) {
    if (merges.isEmpty()) {
      return null;
    }
    MergeSpecification specification = new MergeSpecification();
    merges.forEach(merge -> specification.add(new FoldingMerge(merge)));
    return specification;
  }

  private final class FoldingMerge extends OneMerge {
    private final OneMerge merge;
    private boolean started;

    FoldingMerge(OneMerge merge) {
      super(merge.segments);
      this.merge = merge;
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) throws IOException {
      return merge.wrapForMerge(FoldedReader.of(reader));
    }

    @Override
    public Sorter.@Nullable DocMap reorder(CodecReader reader, Directory dir, Executor executor)
        throws IOException {
      return merge.reorder(reader, dir, executor);
    }

    @Override
    public void setMergeInfo(SegmentCommitInfo info) {
      if (!started) {
        // The writer has just put the updates so far into the files that the merge will read.
        started = true;
        segments.forEach(changes::untouch);
      }
      super.setMergeInfo(info);
      merge.setMergeInfo(info);
    }

    @Override
    public void mergeFinished(boolean success, boolean segmentDropped) throws IOException {
      for (SegmentCommitInfo segment : segments) {
        // Updates that came during the merge are carried over to its result.
        if (success && started && changes.untouch(segment)) {
          changes.touch(getMergeInfo());
        }
      }
      merge.mergeFinished(success, segmentDropped);
    }
  }
}
