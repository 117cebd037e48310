package dev.succinct.search.order;

import dev.succinct.compat.RenamedGetters;
import java.util.Objects;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSortField;

/** How sorting a segment, with ties by doc ID, moves its docs. */
public enum SegmentOrder {
  /** They stay as they are. */
  SAME,
  /** They are turned around. */
  MIRRORED,
  /** Groups of tied docs change places, and each group stays as it is. */
  GROUPS_MIRRORED,
  /** Doc IDs do not tell. */
  UNKNOWN;

  /** The fields that the docs are sorted by; none if the segment is unsorted. */
  public static SortField[] indexSort(LeafReader reader) {
    LeafMetaData segment = reader.getMetaData();
    Sort sort = RenamedGetters.sort(segment);
    // In a sorted index of blocks, children follow their parent's values and not their own.
    boolean byParents = segment.hasBlocks() && reader.getFieldInfos().getParentField() != null;
    return sort == null || byParents ? new SortField[0] : sort.getSort();
  }

  public static SegmentOrder of(LeafReader reader, Sort sort) {
    SortField[] actual = indexSort(reader);
    SortField[] wanted = sort.getSort();
    int fields = valueFields(sort);
    boolean docsDescend = fields < wanted.length && wanted[fields].getReverse();
    boolean same = fields <= actual.length;
    boolean opposite = same;
    for (int i = 0; i < fields && (same || opposite); i++) {
      same &= actual[i].equals(wanted[i]);
      opposite &= areOpposite(actual[i], wanted[i]);
    }
    if (docsDescend) {
      return opposite ? MIRRORED : UNKNOWN;
    }
    if (same) {
      return SAME;
    }
    return opposite ? GROUPS_MIRRORED : UNKNOWN;
  }

  /** The number of fields of {@code sort}, less a last one that is the doc ID. */
  public static int valueFields(Sort sort) {
    SortField[] fields = sort.getSort();
    return fields.length - (fields[fields.length - 1].getType() == SortField.Type.DOC ? 1 : 0);
  }

  private static boolean areOpposite(SortField a, SortField b) {
    if (a.getClass() != b.getClass()
        || a.getReverse() == b.getReverse()
        || a.getType() != b.getType()
        || !Objects.equals(a.getField(), b.getField())
        || !Objects.equals(a.getMissingValue(), b.getMissingValue())) {
      return false;
    }
    if (a instanceof SortedNumericSortField x && b instanceof SortedNumericSortField y) {
      return x.getNumericType() == y.getNumericType() && x.getSelector() == y.getSelector();
    }
    if (a instanceof SortedSetSortField x && b instanceof SortedSetSortField y) {
      return x.getSelector() == y.getSelector();
    }
    return a.getClass() == SortField.class;
  }
}
