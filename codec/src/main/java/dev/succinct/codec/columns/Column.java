package dev.succinct.codec.columns;

import dev.succinct.codec.columns.numbers.Metadata;
import dev.succinct.codec.columns.numbers.Metadata.Region;
import dev.succinct.codec.columns.sets.StoredSet;
import dev.succinct.codec.columns.values.StoredValues;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * What the metadata file says of one field.
 *
 * @param docs those that have a value
 * @param longest the most values that a doc has, or in a binary column the most bytes
 * @param addresses where the values of each of those docs start, and where the last end
 * @param values numbers or ordinals; none in a binary column
 * @param bytes of a binary column
 */
record Column(
    DocValuesType type,
    StoredSet docs,
    int longest,
    StoredSet addresses,
    StoredValues values,
    Region bytes,
    @Nullable SkipIndex skipIndex) {
  /** The types, at the numbers that stand for them in the file. */
  static final List<DocValuesType> TYPES =
      List.of(
          DocValuesType.NUMERIC,
          DocValuesType.BINARY,
          DocValuesType.SORTED,
          DocValuesType.SORTED_NUMERIC,
          DocValuesType.SORTED_SET);

  static Column read(Metadata meta, int maxDoc) throws IOException {
    DocValuesType type = TYPES.get(meta.readInt("a type", 0, TYPES.size() - 1));
    boolean binary = type == DocValuesType.BINARY;
    boolean single = type == DocValuesType.NUMERIC || type == DocValuesType.SORTED;
    StoredSet docs = StoredSet.read(meta, maxDoc);
    int longest = meta.readInt("the longest doc", 0, single ? 1 : ArrayUtil.MAX_ARRAY_LENGTH);
    StoredSet addresses =
        binary || longest > 1
            ? StoredSet.read(meta, Metadata.MAX_COUNT)
            : StoredSet.span(meta, docs.size() + 1);
    long total = addresses.last() - (binary ? docs.size() : 0);
    if (addresses.size() != docs.size() + 1 || addresses.first() != 0 || longest > total) {
      throw meta.corrupt("the addresses of a column do not fit its " + docs.size() + " docs");
    }
    Region bytes = meta.readRegion(binary ? total : 0);
    StoredValues values = StoredValues.read(meta, binary ? 0 : total);
    return new Column(type, docs, longest, addresses, values, bytes, SkipIndex.read(meta, maxDoc));
  }

  /** Whether the values of a type are the ordinals of strings, which are in the file of keys. */
  static boolean hasKeys(DocValuesType type) {
    return type == DocValuesType.SORTED || type == DocValuesType.SORTED_SET;
  }

  /** Whether no doc has more than one value. Lucene takes shortcuts for such columns. */
  boolean isSingleValued() {
    return longest <= 1;
  }
}
