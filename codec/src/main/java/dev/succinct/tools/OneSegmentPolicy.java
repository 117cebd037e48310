package dev.succinct.tools;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.jspecify.annotations.Nullable;

/**
 * Makes a forced merge rewrite one chosen segment, with its keyword updates folded in, and merges
 * nothing else. The result takes the segment's place, so docs keep their order.
 */
final class OneSegmentPolicy extends FilterMergePolicy {
  private String name = "";
  private boolean compound;

  OneSegmentPolicy() {
    super(NoMergePolicy.INSTANCE);
  }

  void choose(SegmentInfo segment) {
    name = segment.name;
    compound = segment.getUseCompoundFile();
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegments,
      Map<SegmentCommitInfo, Boolean> eligible,
      MergeContext context) {
    for (SegmentCommitInfo segment : segments) {
      if (segment.info.name.equals(name) && !context.getMergingSegments().contains(segment)) {
        MergeSpecification merges = new MergeSpecification();
        merges.add(
            new OneMerge(List.of(segment)) {
              @Override
              public CodecReader wrapForMerge(CodecReader reader) throws IOException {
                return new CleanReader(reader);
              }
            });
        return merges;
      }
    }
    return null;
  }

  @Override
  public boolean useCompoundFile(
      SegmentInfos segments, SegmentCommitInfo merged, MergeContext context) {
    return compound;
  }
}
