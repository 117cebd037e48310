package dev.succinct.search.order;

import dev.succinct.search.sets.DocSpan;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSortField;
import org.jspecify.annotations.Nullable;

/**
 * How sorting a segment, with ties by doc ID, moves its docs.
 *
 * @param parts spans that each move in that way, and that are then merged. The docs without a value
 *     are a part of their own if the sort puts them elsewhere than the index sort does.
 */
public record SegmentOrder(Direction direction, List<DocSpan> parts) {
  /** What happens to the docs of a part. */
  public enum Direction {
    /** They stay as they are. */
    SAME,
    /** They are turned around. */
    MIRRORED,
    /** Groups of tied docs change places, and each group stays as it is. */
    GROUPS_MIRRORED
  }

  /** The order under a sort of {@linkplain Sorts#isPlain plain} fields, or null if unknown. */
  public static @Nullable SegmentOrder of(LeafReaderContext context, Sort sort) throws IOException {
    LeafReader reader = context.reader();
    SortField[] wanted = sort.getSort();
    int fields = valueFields(sort);
    SortField[] actual = fields == 0 ? new SortField[0] : Sorts.indexSort(reader);
    if (fields > actual.length) {
      return null;
    }
    boolean docsDescend = fields < wanted.length && wanted[fields].getReverse();
    boolean opposite = fields == 0 ? docsDescend : actual[0].getReverse() != wanted[0].getReverse();
    if (docsDescend && !opposite) {
      return null;
    }
    List<DocSpan> parts = List.of(new DocSpan(0, reader.maxDoc()));
    for (int i = 0; i < fields; i++) {
      if ((actual[i].getReverse() != wanted[i].getReverse()) != opposite
          || !readSameValues(reader, actual[i], wanted[i])) {
        return null;
      }
      if (!Objects.equals(actual[i].getMissingValue(), wanted[i].getMissingValue())
          && !Sorts.isDense(reader, actual[i].getField())) {
        DocSpan missing = i == 0 ? missing(context, actual[0]) : null;
        if (missing == null) {
          return null;
        }
        parts =
            List.of(
                new DocSpan(0, missing.from()),
                missing,
                new DocSpan(missing.to(), reader.maxDoc()));
      }
    }
    Direction turned = docsDescend ? Direction.MIRRORED : Direction.GROUPS_MIRRORED;
    return new SegmentOrder(opposite ? turned : Direction.SAME, parts);
  }

  /** The number of fields of {@code sort}, less a last one that is the doc ID. */
  static int valueFields(Sort sort) {
    SortField[] fields = sort.getSort();
    return fields.length - (fields[fields.length - 1].getType() == SortField.Type.DOC ? 1 : 0);
  }

  private static boolean readSameValues(LeafReader reader, SortField a, SortField b)
      throws IOException {
    return a.getClass() == b.getClass()
        && Sorts.valueType(a) == Sorts.valueType(b)
        && Objects.equals(a.getField(), b.getField())
        && (Objects.equals(selector(a), selector(b)) || Sorts.isSingleValued(reader, a));
  }

  private static @Nullable Object selector(SortField field) {
    if (field instanceof SortedNumericSortField numbers) {
      return numbers.getSelector();
    }
    return field instanceof SortedSetSortField strings ? strings.getSelector() : null;
  }

  /** The docs without a value, or null if docs that have the missing value lie among them. */
  private static @Nullable DocSpan missing(LeafReaderContext context, SortField first)
      throws IOException {
    SortValues values = new SortValues(context, new Sort(first));
    Object[] bound = {missingValue(first)};
    int maxDoc = context.reader().maxDoc();
    int from = values.countBelow(maxDoc, values::read, bound, 0);
    int to = values.countBelow(maxDoc, values::read, bound, 1);
    boolean pure = from == to || Sorts.withValue(context.reader(), first).advance(from) >= to;
    return pure ? new DocSpan(from, to) : null;
  }

  /** The sort value that Lucene gives a doc without a value. */
  private static @Nullable Object missingValue(SortField field) {
    Object given = field.getMissingValue();
    return switch (Sorts.valueType(field)) {
      case INT -> given != null ? given : Integer.valueOf(0);
      case LONG -> given != null ? given : Long.valueOf(0);
      case FLOAT -> given != null ? given : Float.valueOf(0);
      case DOUBLE -> given != null ? given : Double.valueOf(0);
      default -> null;
    };
  }
}
