package dev.succinct.update.terms;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/** The current terms of a field, with exact statistics. */
public final class OverlayTerms extends Terms {
  /** What the changes add to the statistics of the field. */
  public record Growth(long terms, long postings, int docs) {}

  private final @Nullable Terms base;
  private final TermDelta[] deltas;
  private final Growth growth;
  private final int maxDoc;

  /** Lays {@code deltas}, which are in term order, over the terms of a segment. */
  public OverlayTerms(@Nullable Terms base, TermDelta[] deltas, Growth growth, int maxDoc) {
    this.base = base;
    this.deltas = deltas;
    this.growth = growth;
    this.maxDoc = maxDoc;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new OverlayTermsEnum(base == null ? TermsEnum.EMPTY : base.iterator(), deltas, maxDoc);
  }

  @Override
  public long size() throws IOException {
    long size = base == null ? 0 : base.size();
    return size < 0 ? size : size + growth.terms();
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return getSumDocFreq();
  }

  @Override
  public long getSumDocFreq() throws IOException {
    return (base == null ? 0 : base.getSumDocFreq()) + growth.postings();
  }

  @Override
  public int getDocCount() throws IOException {
    return (base == null ? 0 : base.getDocCount()) + growth.docs();
  }

  @Override
  public boolean hasFreqs() {
    return false;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return false;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }
}
