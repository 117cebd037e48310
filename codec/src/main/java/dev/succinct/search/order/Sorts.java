package dev.succinct.search.order;

import dev.succinct.compat.RenamedGetters;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSortField;

/** What can be proved about a sort and the fields that it reads. */
public final class Sorts {
  private Sorts() {}

  /** Whether the field orders by doc values or doc IDs as Lucene does. A subclass need not. */
  public static boolean isPlain(SortField field) {
    Class<?> type = field.getClass();
    if (type == SortedNumericSortField.class || type == SortedSetSortField.class) {
      return true;
    }
    return type == SortField.class
        && switch (field.getType()) {
          case INT, LONG, FLOAT, DOUBLE, STRING, STRING_VAL, DOC -> true;
          default -> false;
        };
  }

  /** The type of a plain field's values, which for some classes is not its {@code getType()}. */
  public static SortField.Type valueType(SortField field) {
    if (field instanceof SortedNumericSortField numbers) {
      return numbers.getNumericType();
    }
    return field instanceof SortedSetSortField ? SortField.Type.STRING : field.getType();
  }

  /** Whether the segment stores the plain field as its type says. If not, Lucene refuses it. */
  public static boolean fits(LeafReader reader, SortField field) {
    SortField.Type type = valueType(field);
    FieldInfo info =
        type == SortField.Type.DOC ? null : reader.getFieldInfos().fieldInfo(field.getField());
    if (info == null) {
      return true;
    }
    DocValuesType stored = info.getDocValuesType();
    boolean several = field.getClass() != SortField.class;
    return switch (type) {
      case STRING_VAL -> stored == DocValuesType.BINARY;
      case STRING ->
          stored == DocValuesType.SORTED || (several && stored == DocValuesType.SORTED_SET);
      default ->
          (stored == DocValuesType.NUMERIC || (several && stored == DocValuesType.SORTED_NUMERIC))
              && pointsFit(info, type);
    };
  }

  private static boolean pointsFit(FieldInfo info, SortField.Type type) {
    boolean narrow = type == SortField.Type.INT || type == SortField.Type.FLOAT;
    return info.getPointDimensionCount() == 0
        || (info.getPointDimensionCount() == 1
            && info.getPointNumBytes() == (narrow ? Integer.BYTES : Long.BYTES));
  }

  /** Whether Lucene may pass over matches that cannot reach the top of this sort. */
  public static boolean canSkip(LeafReader reader, Sort sort) {
    SortField first = sort.getSort()[0];
    if (first.getType() == SortField.Type.DOC || first.getType() == SortField.Type.SCORE) {
      return true;
    }
    FieldInfo info =
        first.getField() == null ? null : reader.getFieldInfos().fieldInfo(first.getField());
    return info != null
        && (info.getPointDimensionCount() > 0
            || info.getIndexOptions() != IndexOptions.NONE
            || startsAsIndexSort(reader, sort));
  }

  /** Whether the segment claims to be sorted first by the field that {@code sort} starts with. */
  private static boolean startsAsIndexSort(LeafReader reader, Sort sort) {
    Sort claimed = RenamedGetters.sort(reader.getMetaData());
    return claimed != null && claimed.getSort()[0].equals(sort.getSort()[0]);
  }

  /** Whether Lucene would stop early on an index sort that the docs shown do not follow. */
  public static boolean misleadsLucene(LeafReader reader, Sort sort) throws IOException {
    Sort claimed = RenamedGetters.sort(reader.getMetaData());
    return claimed != null
        && startsAsIndexSort(reader, sort)
        && indexSort(reader).length < Math.min(claimed.getSort().length, sort.getSort().length);
  }

  /** Whether children follow their parent's values in the index sort, and not their own. */
  private static boolean isSortedByParents(LeafReader reader) {
    // A wrapper may hide the parent field.
    return reader.getMetaData().hasBlocks()
        && (reader.getFieldInfos().getParentField() != null
            || FilterLeafReader.unwrap(reader).getFieldInfos().getParentField() != null);
  }

  /** The fields that the docs are known to be sorted by, as this reader shows their values. */
  public static SortField[] indexSort(LeafReader reader) throws IOException {
    Sort sort = RenamedGetters.sort(reader.getMetaData());
    if (sort == null || isSortedByParents(reader)) {
      return new SortField[0];
    }
    SortField[] fields = sort.getSort();
    int known = 0;
    while (known < fields.length
        && isPlain(fields[known])
        && isShown(reader, fields[known])
        && !isUpdated(reader, fields[known])) {
      known++;
    }
    return Arrays.copyOf(fields, SortCheck.followedFields(reader, Arrays.copyOf(fields, known)));
  }

  /** A writer that was not given the index sort lets updates change the values of its fields. */
  private static boolean isUpdated(LeafReader reader, SortField field) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field.getField());
    return info != null && info.getDocValuesGen() >= 0;
  }

  /** A wrapper that hides a field still reports the index sort. */
  private static boolean isShown(LeafReader reader, SortField field) throws IOException {
    return !(reader instanceof FilterLeafReader)
        || withValue(reader, field).cost()
            == withValue(FilterLeafReader.unwrap(reader), field).cost();
  }

  /** The docs that have a value in a field of the index sort. */
  static DocIdSetIterator withValue(LeafReader reader, SortField field) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field.getField());
    DocIdSetIterator docs =
        switch (info == null ? DocValuesType.NONE : info.getDocValuesType()) {
          case NUMERIC -> reader.getNumericDocValues(field.getField());
          case SORTED_NUMERIC -> reader.getSortedNumericDocValues(field.getField());
          case SORTED -> reader.getSortedDocValues(field.getField());
          case SORTED_SET -> reader.getSortedSetDocValues(field.getField());
          default -> null;
        };
    return docs == null ? DocIdSetIterator.empty() : docs;
  }

  /** Whether no doc has several values in a field of the index sort. */
  public static boolean isSingleValued(LeafReader reader, SortField field) throws IOException {
    // A wrapper may hide that its values are single.
    return isSingle(withValue(reader, field))
        || (reader instanceof FilterLeafReader
            && isSingle(withValue(FilterLeafReader.unwrap(reader), field)));
  }

  private static boolean isSingle(DocIdSetIterator values) {
    if (values instanceof SortedNumericDocValues numbers) {
      return DocValues.unwrapSingleton(numbers) != null;
    }
    return !(values instanceof SortedSetDocValues strings)
        || DocValues.unwrapSingleton(strings) != null;
  }

  /**
   * Whether every doc has a value. Lucene makes a doc that has a field's points or terms have its
   * doc values too, and its own comparators count on that.
   */
  static boolean isDense(LeafReader reader, String field) throws IOException {
    PointValues points = reader.getPointValues(field);
    Terms terms = points == null ? reader.terms(field) : null;
    int docs = points != null ? points.getDocCount() : terms != null ? terms.getDocCount() : 0;
    return docs == reader.maxDoc();
  }
}
