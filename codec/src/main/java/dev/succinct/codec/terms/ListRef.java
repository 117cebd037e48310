package dev.succinct.codec.terms;

import org.apache.lucene.index.OrdTermState;
import org.apache.lucene.index.TermState;

/**
 * What the terms dictionary holds for one term. A value that does not apply to the term is not
 * stored, and is arbitrary. Each pointer that applies is at least that of the field's earlier
 * terms.
 */
public final class ListRef extends OrdTermState {
  /** The number of values of {@link #coding}. */
  public static final int CODINGS = 4;

  public int docFreq;

  /** Equals {@link #docFreq} in a field without frequencies. */
  public long totalTermFreq;

  /** The doc, if {@code docFreq == 1}. */
  public int onlyDoc;

  /** The position, if the field has positions and {@code totalTermFreq == 1}. */
  public int onlyPosition;

  /** How the list is coded, if {@code docFreq > 1}. Only the lists know what a value means. */
  public int coding;

  /** A pointer into the docs file, if {@code docFreq > 1}. */
  public long docsStart;

  /** A pointer into the positions file, if the field has them and {@code totalTermFreq > 1}. */
  public long positionsStart;

  /** A pointer into the extras file, if the field has offsets or payloads. */
  public long extrasStart;

  @Override
  public void copyFrom(TermState state) {
    ListRef other = (ListRef) state;
    ord = other.ord;
    docFreq = other.docFreq;
    totalTermFreq = other.totalTermFreq;
    onlyDoc = other.onlyDoc;
    onlyPosition = other.onlyPosition;
    coding = other.coding;
    docsStart = other.docsStart;
    positionsStart = other.positionsStart;
    extrasStart = other.extrasStart;
  }
}
