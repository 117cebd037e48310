package dev.succinct.update.overlay;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/** The current terms of a field, with exact statistics. */
final class OverlayTerms extends Terms {
  private final @Nullable Terms base;
  private final FieldOverlay overlay;
  private final int maxDoc;

  OverlayTerms(@Nullable Terms base, FieldOverlay overlay, int maxDoc) {
    this.base = base;
    this.overlay = overlay;
    this.maxDoc = maxDoc;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new OverlayTermsEnum(
        base == null ? TermsEnum.EMPTY : base.iterator(), overlay.deltas, maxDoc);
  }

  @Override
  public long size() throws IOException {
    long size = base == null ? 0 : base.size();
    return size < 0 ? size : size + overlay.growth.terms();
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return getSumDocFreq();
  }

  @Override
  public long getSumDocFreq() throws IOException {
    return (base == null ? 0 : base.getSumDocFreq()) + overlay.growth.postings();
  }

  @Override
  public int getDocCount() throws IOException {
    return (base == null ? 0 : base.getDocCount()) + overlay.growth.docs();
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
