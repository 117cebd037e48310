package dev.succinct.codec.terms.states;

import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;

/** Which columns the terms of a field have. */
public record StateShape(boolean freqs, boolean positions, boolean offsets, boolean payloads) {
  /** A block has {@code 2^BLOCK_SHIFT} terms, so that a long marks any subset of them. */
  public static final int BLOCK_SHIFT = 6;

  static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;

  /** No block is longer: eight columns of 64-bit numbers, and their headers. */
  static final int MAX_BLOCK_BYTES = 9 * BLOCK_SIZE * Long.BYTES;

  // How a subset of a block's terms is stored.
  static final int NONE = 0;
  static final int ALL = 1;
  static final int LISTED = 2;

  /** The shape of a field. Lucene 10.5's custom frequencies sort last, but have no positions. */
  public static StateShape of(FieldInfo field) {
    IndexOptions options = field.getIndexOptions();
    boolean offsets = options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;
    boolean positions = offsets || options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
    boolean freqs = options != IndexOptions.NONE && options != IndexOptions.DOCS;
    return new StateShape(freqs, positions, offsets, positions && field.hasPayloads());
  }

  boolean extras() {
    return offsets || payloads;
  }

  /** The subset of all of {@code 1 <= count <= 64} terms. */
  static long all(int count) {
    return -1L >>> (Long.SIZE - count);
  }
}
