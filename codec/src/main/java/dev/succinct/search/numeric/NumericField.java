package dev.succinct.search.numeric;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/** A field of numeric doc values, and how they map to keys: longs that order as the numbers do. */
public record NumericField(String name, Coding coding) {
  /** What the long of a doc value holds. */
  public enum Coding {
    SORTABLE,
    FLOAT_BITS,
    DOUBLE_BITS
  }

  /** The field that {@code sort} reads, or null if it does not sort by a number. */
  public static @Nullable NumericField of(SortField sort) {
    if (sort instanceof SortedNumericSortField) {
      return new NumericField(sort.getField(), Coding.SORTABLE);
    }
    return switch (sort.getType()) {
      case INT, LONG -> new NumericField(sort.getField(), Coding.SORTABLE);
      case FLOAT -> new NumericField(sort.getField(), Coding.FLOAT_BITS);
      case DOUBLE -> new NumericField(sort.getField(), Coding.DOUBLE_BITS);
      default -> null;
    };
  }

  public long key(long stored) {
    return switch (coding) {
      case SORTABLE -> stored;
      case FLOAT_BITS -> NumericUtils.floatToSortableInt(Float.intBitsToFloat((int) stored));
      case DOUBLE_BITS -> NumericUtils.doubleToSortableLong(Double.longBitsToDouble(stored));
    };
  }

  /** Whether the segment has the field as numeric doc values, or not at all. */
  public boolean isReadable(LeafReader reader) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(name);
    return info == null
        || info.getDocValuesType() == DocValuesType.NUMERIC
        || info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  public SortedNumericDocValues values(LeafReader reader) throws IOException {
    return DocValues.getSortedNumeric(reader, name);
  }
}
