package dev.succinct.update.fold;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.MergeContext;
import org.apache.lucene.index.MergePolicy.MergeSpecification;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;

/**
 * Gets a merge of one segment from a policy that has not asked for it. The merge must be the
 * policy's own, because that is where it retains soft-deleted docs, reorders docs and so on.
 */
final class SoloMerge {
  private SoloMerge() {}

  /**
   * Shows the policy an index of this segment alone, with every doc deleted. Lucene's policies
   * answer with a merge of it, except {@code NoMergePolicy}. {@code FoldingPolicyTest} pins this.
   */
  static OneMerge of(
      MergePolicy policy, SegmentCommitInfo segment, SegmentInfos all, MergeContext context)
      throws IOException {
    SegmentInfos alone = new SegmentInfos(all.getIndexCreatedVersionMajor());
    alone.add(segment);
    MergeContext allDeleted = new AllDeleted(context.getInfoStream());
    OneMerge merge = only(policy.findForcedDeletesMerges(alone, allDeleted), segment);
    if (merge == null) {
      merge = only(policy.findForcedMerges(alone, 1, Map.of(segment, true), allDeleted), segment);
    }
    return merge == null ? new Retaining(segment) : merge;
  }

  private static @Nullable OneMerge only(
      @Nullable MergeSpecification found, SegmentCommitInfo segment) {
    return found != null
            && found.merges.size() == 1
            && found.merges.get(0).segments.equals(List.of(segment))
        ? found.merges.get(0)
        : null;
  }

  private static final class AllDeleted implements MergeContext {
    private final InfoStream log;

    AllDeleted(InfoStream log) {
      this.log = log;
    }

    @Override
    public int numDeletesToMerge(SegmentCommitInfo segment) {
      return segment.info.maxDoc();
    }

    @Override
    public int numDeletedDocs(SegmentCommitInfo segment) {
      return segment.info.maxDoc();
    }

    @Override
    public InfoStream getInfoStream() {
      return log;
    }

    @Override
    public Set<SegmentCommitInfo> getMergingSegments() {
      return Set.of();
    }
  }

  /**
   * For a policy that will not merge: it keeps every soft-deleted doc, as that policy would have.
   * The writer takes out again those that were hard-deleted too.
   */
  private static final class Retaining extends OneMerge {
    Retaining(SegmentCommitInfo segment) {
      super(List.of(segment));
    }

    @Override
    public CodecReader wrapForMerge(CodecReader reader) throws IOException {
      String field = reader.getFieldInfos().getSoftDeletesField();
      Bits live = reader.getLiveDocs();
      if (field == null || live == null) {
        return reader;
      }
      DocIdSetIterator soft = FieldExistsQuery.getDocValuesDocIdSetIterator(field, reader);
      FixedBitSet kept = FixedBitSet.copyOf(live);
      while (soft != null && soft.nextDoc() != NO_MORE_DOCS) {
        kept.set(soft.docID());
      }
      return new WithLiveDocs(reader, kept);
    }
  }

  private static final class WithLiveDocs extends FilterCodecReader {
    private final FixedBitSet live;
    private final int numDocs;

    WithLiveDocs(CodecReader in, FixedBitSet live) {
      super(in);
      this.live = live;
      this.numDocs = live.cardinality();
    }

    @Override
    public Bits getLiveDocs() {
      return live;
    }

    @Override
    public int numDocs() {
      return numDocs;
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
