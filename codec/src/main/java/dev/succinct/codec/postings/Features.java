package dev.succinct.codec.postings;

import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PostingsEnum;

/** What a field's lists hold besides docs. */
record Features(boolean freqs, boolean positions, boolean offsets, boolean payloads) {
  private static final Features DOCS = new Features(false, false, false, false);
  private static final Features FREQS = new Features(true, false, false, false);
  private static final Features POSITIONS = new Features(true, true, false, false);
  private static final Features PAYLOADS = new Features(true, true, false, true);
  private static final Features OFFSETS = new Features(true, true, true, false);
  private static final Features ALL = new Features(true, true, true, true);

  static Features of(FieldInfo field) {
    return switch (field.getIndexOptions()) {
      case NONE, DOCS -> DOCS;
      case DOCS_AND_FREQS -> FREQS;
      case DOCS_AND_FREQS_AND_POSITIONS -> field.hasPayloads() ? PAYLOADS : POSITIONS;
      default -> field.hasPayloads() ? ALL : OFFSETS;
    };
  }

  /** Whether the field has offsets or payloads, which share a file. */
  boolean extras() {
    return offsets || payloads;
  }

  /** The flags that ask an enum for all of it. */
  int flags() {
    return (freqs ? PostingsEnum.FREQS : 0)
        | (positions ? PostingsEnum.POSITIONS : 0)
        | (offsets ? PostingsEnum.OFFSETS : 0)
        | (payloads ? PostingsEnum.PAYLOADS : 0);
  }
}
