package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.update.fold.FoldingMergePolicy;
import dev.succinct.update.fold.PendingChanges;
import org.apache.lucene.index.MergePolicy;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.index.MergePolicyFactoryArgs;
import org.apache.solr.index.SortingMergePolicy;
import org.apache.solr.index.WrapperMergePolicyFactory;
import org.apache.solr.schema.IndexSchema;

/**
 * Makes merges fold changes into the postings. It takes {@code foldRatio}, the share of a segment's
 * docs that may have changes before the segment is rewritten, and {@code wrapped.prefix}.
 */
public final class FoldingMergePolicyFactory extends WrapperMergePolicyFactory {
  private final double foldRatio;

  /** Called by Solr. */
  public FoldingMergePolicyFactory(
      SolrResourceLoader loader, MergePolicyFactoryArgs args, IndexSchema schema) {
    super(loader, args, schema);
    SolrRelease.require();
    Object ratio = args.remove("foldRatio");
    try {
      foldRatio =
          ratio == null
              ? FoldingMergePolicy.DEFAULT_FOLD_RATIO
              : FoldingMergePolicy.checkRatio(Double.parseDouble(ratio.toString()));
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          SolrException.ErrorCode.SERVER_ERROR, "foldRatio must be from 0 to 1, not " + ratio, e);
    }
  }

  @Override
  protected MergePolicy getMergePolicyInstance(MergePolicy wrapped) {
    if (wrapped instanceof SortingMergePolicy) {
      throw Wiring.refuse(
          "SortingMergePolicyFactory must wrap FoldingMergePolicyFactory; inside it, Solr ignores the sort");
    }
    return new FoldingMergePolicy(wrapped, foldRatio, new PendingChanges());
  }
}
