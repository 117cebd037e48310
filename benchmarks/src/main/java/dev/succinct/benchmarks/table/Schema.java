package dev.succinct.benchmarks.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexWriterConfig;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table.
 *
 * @param sort the column that its index is sorted by, if any
 */
public record Schema(List<Column> columns, @Nullable Column sort) {
  /** Plain text. */
  public static final Schema TEXT = of(new Column("body", ColumnType.TEXT));

  /** An unsorted table. */
  public static Schema of(Column... columns) {
    return new Schema(List.of(columns), null);
  }

  /** The columns of some types, in order. */
  public List<Column> columns(Predicate<ColumnType> types) {
    return columns.stream().filter(column -> types.test(column.type())).toList();
  }

  /** The place of the first id column, or -1. */
  public int id() {
    return columns.stream().map(Column::type).toList().indexOf(ColumnType.ID);
  }

  /** Gives a writer this table's index sort. */
  public IndexWriterConfig configure(IndexWriterConfig config) {
    return sort == null ? config : config.setIndexSort(requireNonNull(sort.sort()));
  }

  /** The document for a row of {@link Rows}. */
  public List<Field> document(String[] row) {
    List<Field> document = new ArrayList<>();
    for (int i = 0; i < row.length; i++) {
      if (!row[i].isEmpty()) {
        columns.get(i).addTo(document, row[i]);
      }
    }
    return document;
  }
}
