package dev.succinct.solr.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SortSpec;
import org.jspecify.annotations.Nullable;

/** A hit's sort values as they travel between nodes, and their order on the coordinator. */
public final class SortKeys {
  private final List<SchemaField> fields;
  private final SortField[] sort;
  private final List<FieldComparator<?>> comparators = new ArrayList<>();

  /** The sort must be on fields, or absent: then all scores are equal and keys are empty. */
  public SortKeys(SortSpec spec) {
    fields = spec.getSchemaFields();
    sort = spec.getSort() == null ? new SortField[0] : spec.getSort().getSort();
    for (SortField field : sort) {
      comparators.add(field.getComparator(1, Pruning.NONE));
    }
  }

  /** Why the shards' hits have no such keys, or null if they have. */
  public static @Nullable String obstacle(ResponseBuilder rb) {
    SortSpec spec = rb.getSortSpec();
    if (spec.getSort() == null) {
      return rb.getQuery() instanceof MatchAllDocsQuery ? null : "the order depends on scores";
    }
    return spec.getSchemaFields().stream().allMatch(Objects::nonNull)
        ? null
        : "the sort is on more than fields";
  }

  public List<Object> marshal(FieldDoc hit) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < sort.length; i++) {
      values.add(fields.get(i).getType().marshalSortValue(hit.fields[i]));
    }
    return values;
  }

  public Object[] unmarshal(List<?> values) {
    Object[] key = new Object[sort.length];
    Arrays.setAll(key, i -> fields.get(i).getType().unmarshalSortValue(values.get(i)));
    return key;
  }

  @SuppressWarnings("unchecked") // A comparator is given values of the kind that it returns.
  public int compare(Object[] a, Object[] b) {
    for (int i = 0; i < sort.length; i++) {
      FieldComparator<Object> comparator = (FieldComparator<Object>) comparators.get(i);
      int order = Integer.signum(comparator.compareValues(a[i], b[i]));
      if (order != 0) {
        return sort[i].getReverse() ? -order : order;
      }
    }
    return 0;
  }
}
