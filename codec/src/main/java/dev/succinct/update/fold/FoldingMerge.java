package dev.succinct.update.fold;

import java.io.IOException;
import java.util.concurrent.Executor;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Another policy's merge, which is given current values to read. The sizes and the description are
 * not forwarded, because the writer fills them in on this object alone.
 */
final class FoldingMerge extends MergePolicy.OneMerge {
  private final MergePolicy.OneMerge merge;
  private boolean started;

  FoldingMerge(MergePolicy.OneMerge merge) {
    super(merge);
    this.merge = merge;
  }

  @Override
  public void mergeInit() throws IOException {
    merge.estimatedMergeBytes = estimatedMergeBytes;
    merge.mergeInit();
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
      // IndexWriter writes the segments' buffered updates to files just before its first call.
      started = true;
      segments.forEach(SegmentMarks::untouch);
    }
    super.setMergeInfo(info);
    merge.setMergeInfo(info);
  }

  @Override
  public void mergeFinished(boolean success, boolean segmentDropped) throws IOException {
    for (SegmentCommitInfo segment : segments) {
      // Updates that came during the merge are carried over to its result.
      if (success && started && SegmentMarks.untouch(segment)) {
        SegmentMarks.touch(getMergeInfo());
      }
    }
    merge.mergeFinished(success, segmentDropped);
  }

  @Override
  public MergePolicy.OneMergeProgress getMergeProgress() {
    return merge.getMergeProgress();
  }

  @Override
  public void setAborted() {
    merge.setAborted();
  }

  @Override
  public boolean isAborted() {
    return merge.isAborted();
  }

  @Override
  public void checkAborted() throws MergePolicy.MergeAbortedException {
    merge.checkAborted();
  }
}
