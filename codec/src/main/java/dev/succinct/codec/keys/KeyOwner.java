package dev.succinct.codec.keys;

import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentInfo;
import org.jspecify.annotations.Nullable;

/** The two formats that have keys. Each has a file of them, and may borrow from the other's. */
public enum KeyOwner {
  /** The terms dictionary. */
  TERMS("stk", "SuccinctTermKeys"),
  /** Sorted and sorted-set doc values. */
  DOC_VALUES("svk", "SuccinctValueKeys");

  static final int VERSION_START = 0;
  static final int VERSION_CURRENT = VERSION_START;

  private final String extension;
  final String codec;

  KeyOwner(String extension, String codec) {
    this.extension = extension;
    this.codec = codec;
  }

  KeyOwner other() {
    return this == TERMS ? DOC_VALUES : TERMS;
  }

  String fileName(SegmentInfo segment, String suffix) {
    return IndexFileNames.segmentFileName(segment.name, suffix, extension);
  }

  /**
   * The suffix of the file in which this owner would keep the field's keys, or null if the field
   * has none of its kind. Lucene's per-field formats build it from two attributes, and a wrapper
   * such as the Bloom filter passes it on; SharedKeysTest pins both. It is only a guess, since a
   * merge inherits attributes from its inputs.
   */
  @Nullable String likelySuffix(FieldInfo field) {
    if (this == TERMS) {
      return field.getIndexOptions() == IndexOptions.NONE
          ? null
          : suffix(
              field,
              PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY,
              PerFieldPostingsFormat.PER_FIELD_SUFFIX_KEY);
    }
    DocValuesType type = field.getDocValuesType();
    return type != DocValuesType.SORTED && type != DocValuesType.SORTED_SET
        ? null
        : suffix(
            field,
            PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY,
            PerFieldDocValuesFormat.PER_FIELD_SUFFIX_KEY);
  }

  private static String suffix(FieldInfo field, String formatKey, String numberKey) {
    String format = field.getAttribute(formatKey);
    return format == null ? "" : format + "_" + field.getAttribute(numberKey);
  }

  /** Whether a suffix is of the kind that Lucene makes, and so names no other directory. */
  static boolean isPlain(String suffix) {
    return suffix.length() < 256
        && suffix.chars().allMatch(c -> c == '_' || (c < 128 && Character.isLetterOrDigit(c)));
  }
}
