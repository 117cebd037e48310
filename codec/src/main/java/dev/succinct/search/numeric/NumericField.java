package dev.succinct.search.numeric;

import dev.succinct.search.order.Sorts;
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
  /**
   * How a sort reads the long of a doc value. As in Lucene's comparators and index sorters, the
   * narrow types drop its high half, and all NaNs are one number, above infinity.
   */
  public enum Coding {
    LONG,
    INT,
    FLOAT_BITS,
    DOUBLE_BITS,
    SORTABLE_FLOAT,
    SORTABLE_DOUBLE;

    public long key(long stored) {
      return switch (this) {
        case LONG -> stored;
        case INT -> (int) stored;
        case FLOAT_BITS -> NumericUtils.floatToSortableInt(Float.intBitsToFloat((int) stored));
        case DOUBLE_BITS -> NumericUtils.doubleToSortableLong(Double.longBitsToDouble(stored));
        case SORTABLE_FLOAT ->
            NumericUtils.floatToSortableInt(NumericUtils.sortableIntToFloat((int) stored));
        case SORTABLE_DOUBLE ->
            NumericUtils.doubleToSortableLong(NumericUtils.sortableLongToDouble(stored));
      };
    }

    /** The coding of a type, or null if it is not a number's. */
    public static @Nullable Coding of(SortField.Type type, boolean sortable) {
      return switch (type) {
        case LONG -> LONG;
        case INT -> INT;
        case FLOAT -> sortable ? SORTABLE_FLOAT : FLOAT_BITS;
        case DOUBLE -> sortable ? SORTABLE_DOUBLE : DOUBLE_BITS;
        default -> null;
      };
    }
  }

  /** The field that {@code sort} names, or null if it does not sort by a number. */
  public static @Nullable NumericField of(SortField sort) {
    Coding coding = Coding.of(Sorts.valueType(sort), sort instanceof SortedNumericSortField);
    return coding == null ? null : new NumericField(sort.getField(), coding);
  }

  /** The key of a sort value. Null, which stands for no missing value, is zero. */
  public static long keyOf(@Nullable Object number) {
    if (number instanceof Float value) {
      return NumericUtils.floatToSortableInt(value);
    }
    if (number instanceof Double value) {
      return NumericUtils.doubleToSortableLong(value);
    }
    return number instanceof Number value ? value.longValue() : 0;
  }

  /** Why the segment's values cannot be read in this coding, or null if they can or are absent. */
  public @Nullable String misfit(LeafReader reader) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(name);
    if (info == null) {
      return null;
    }
    DocValuesType type = info.getDocValuesType();
    if (type != DocValuesType.NUMERIC && type != DocValuesType.SORTED_NUMERIC) {
      return "must have numeric doc values";
    }
    boolean bits = coding == Coding.FLOAT_BITS || coding == Coding.DOUBLE_BITS;
    if (bits && type == DocValuesType.SORTED_NUMERIC) {
      return "must be a SortedNumericSortField, since its doc values are SORTED_NUMERIC";
    }
    boolean wide = coding == Coding.DOUBLE_BITS || coding == Coding.SORTABLE_DOUBLE;
    int bytes = info.getPointNumBytes();
    // Any stored value can be read as a long.
    return coding == Coding.LONG || bytes == 0 || bytes == (wide ? Long.BYTES : Integer.BYTES)
        ? null
        : "must have a type of " + bytes + " bytes, as its points do";
  }

  public SortedNumericDocValues values(LeafReader reader) throws IOException {
    return DocValues.getSortedNumeric(reader, name);
  }
}
