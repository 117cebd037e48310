package dev.succinct.codec.internal;

/**
 * What the postings writer notes in each field's {@code FieldInfo}, for status pages. Merges copy
 * attributes, so they hold only where the field's postings format is ours.
 */
public final class FieldAttributes {
  /** The bytes of the field's docs, frequencies, positions, offsets and payloads. */
  public static final String BYTES = "SuccinctPostingsFormat.bytes";

  /** The name of the mode that wrote the field. */
  public static final String MODE = "SuccinctPostingsFormat.mode";

  private FieldAttributes() {}
}
