package dev.succinct.benchmarks.table;

import java.util.List;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A field of a table. */
public record Column(String name, ColumnType type) {
  /** Adds the fields for a cell that is not empty, in the form that {@link Rows} keeps. */
  void addTo(List<Field> document, String cell) {
    switch (type) {
      case ID, KEYWORD -> {
        document.add(new StringField(name, cell, Field.Store.YES));
        document.add(new SortedDocValuesField(name, new BytesRef(cell)));
      }
      case KEYWORDS -> {
        for (String value : cell.split(Rows.BETWEEN_VALUES, -1)) {
          document.add(new StringField(name, value, Field.Store.YES));
          document.add(new SortedSetDocValuesField(name, new BytesRef(value)));
        }
      }
      case LONG, DATE -> {
        long value = Long.parseLong(cell);
        document.add(new LongPoint(name, value));
        document.add(new NumericDocValuesField(name, value));
        document.add(new StoredField(name, value));
      }
      case DOUBLE -> {
        double value = Double.parseDouble(cell);
        document.add(new DoublePoint(name, value));
        document.add(new DoubleDocValuesField(name, value));
        document.add(new StoredField(name, value));
      }
      case TEXT -> document.add(new TextField(name, cell, Field.Store.YES));
      case STORED -> document.add(new StoredField(name, cell));
    }
  }

  /** The ascending sort by this column, or null if its type has none. */
  public @Nullable Sort sort() {
    return switch (type) {
      case ID, KEYWORD -> new Sort(new SortField(name, SortField.Type.STRING));
      case LONG, DATE -> new Sort(new SortField(name, SortField.Type.LONG));
      case DOUBLE -> new Sort(new SortField(name, SortField.Type.DOUBLE));
      case KEYWORDS, TEXT, STORED -> null;
    };
  }
}
