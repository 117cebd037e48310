package dev.succinct.update.terms;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/**
 * The current terms of a field, with exact statistics. {@code intersect}, {@code getMin} and {@code
 * getMax} are Lucene's generic ones, which work through {@link #iterator} and so see the changes.
 */
public final class OverlayTerms extends Terms {
  /** What the changes add to the statistics of the field. */
  public record Growth(long terms, long postings, int docs) {}

  private final @Nullable Terms base;
  private final TermDelta[] deltas;
  private final Growth growth;
  private final int maxDoc;
  private final Supplier<@Nullable OrdMap> ords;

  /**
   * Lays {@code deltas}, which are in term order, over the terms of a segment.
   *
   * @param ords gives the current ordinals of the terms, or null if they are not known
   */
  public OverlayTerms(
      @Nullable Terms base,
      TermDelta[] deltas,
      Growth growth,
      int maxDoc,
      Supplier<@Nullable OrdMap> ords) {
    this.base = base;
    this.deltas = deltas;
    this.growth = growth;
    this.maxDoc = maxDoc;
    this.ords = ords;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    TermsEnum terms = base == null ? TermsEnum.EMPTY : base.iterator();
    return new OverlayTermsEnum(this, terms, deltas, maxDoc);
  }

  /** The current ordinals. All terms have them or none, as the segment's dictionary decides. */
  OrdMap ords() throws IOException {
    OrdMap map = ords.get();
    TermsEnum probe = base == null ? TermsEnum.EMPTY : base.iterator();
    if (map == null || probe.next() == null || probe.ord() != 0) {
      throw new UnsupportedOperationException("these terms have no ordinals");
    }
    return map;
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
