package dev.succinct.codec.postings.files;

import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** What a field's lists hold besides docs. */
public record Features(boolean freqs, boolean positions, boolean offsets, boolean payloads) {
  /** Docs alone. */
  public static final Features DOCS = new Features(false, false, false, false);

  private static final Features FREQS = new Features(true, false, false, false);
  private static final Features POSITIONS = new Features(true, true, false, false);
  private static final Features PAYLOADS = new Features(true, true, false, true);
  private static final Features OFFSETS = new Features(true, true, true, false);
  private static final Features ALL = new Features(true, true, true, true);

  /**
   * The features of a field that we write or read.
   *
   * @throws IllegalArgumentException for index options that a later Lucene has added
   */
  public static Features of(FieldInfo field) {
    Features features = ifKnown(field);
    if (features == null) {
      throw new IllegalArgumentException(
          "field \""
              + field.name
              + "\" has the index options "
              + field.getIndexOptions()
              + ", which this release of the succinct postings does not know; upgrade it, or give"
              + " the field another postings format");
    }
    return features;
  }

  static @Nullable Features ifKnown(FieldInfo field) {
    IndexOptions options = field.getIndexOptions();
    if (options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) {
      return field.hasPayloads() ? PAYLOADS : POSITIONS;
    }
    if (options == IndexOptions.DOCS || options == IndexOptions.NONE) {
      return DOCS;
    }
    if (options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS) {
      return field.hasPayloads() ? ALL : OFFSETS;
    }
    // Lucene 10.5 added custom frequencies, which postings store as any others.
    return options == IndexOptions.DOCS_AND_FREQS || options.name().equals("DOCS_AND_CUSTOM_FREQS")
        ? FREQS
        : null;
  }

  /** Whether the field has offsets or payloads, which share a file. */
  public boolean extras() {
    return offsets || payloads;
  }

  /** Whether an enum that was asked for with these flags has to read that file. */
  public boolean extrasAskedBy(int flags) {
    return (offsets && PostingsEnum.featureRequested(flags, PostingsEnum.OFFSETS))
        || (payloads && PostingsEnum.featureRequested(flags, PostingsEnum.PAYLOADS));
  }

  /** The flags that ask an enum for all of it. */
  public int flags() {
    return (freqs ? PostingsEnum.FREQS : 0)
        | (positions ? PostingsEnum.POSITIONS : 0)
        | (offsets ? PostingsEnum.OFFSETS : 0)
        | (payloads ? PostingsEnum.PAYLOADS : 0);
  }
}
