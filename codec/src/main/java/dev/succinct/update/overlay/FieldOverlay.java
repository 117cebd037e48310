package dev.succinct.update.overlay;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.terms.OrdMap;
import dev.succinct.update.terms.OverlayTerms;
import dev.succinct.update.terms.TermDelta;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** The changes to one field of one segment at one point in time. Immutable. */
public final class FieldOverlay {
  /** A column takes this many docs, or this share of the segment, before the next is started. */
  private static final int COLUMN_DOCS = 128;

  private static final int COLUMN_SHARE = 64;

  /** No changes. */
  public static final FieldOverlay NONE =
      new FieldOverlay(
          Collections.nCopies(Companion.COLUMNS, Column.ABSENT).toArray(new Column[0]),
          new TermDelta[0],
          new OverlayTerms.Growth(0, 0, 0),
          null);

  final Column[] columns;
  final TermDelta[] deltas;
  final OverlayTerms.Growth growth;

  /** The changes against the doc values, if the segment has {@link Mismatches}. Else null. */
  final TermDelta @Nullable [] valueDeltas;

  private volatile @Nullable OrdMap ords;

  FieldOverlay(
      Column[] columns,
      TermDelta[] deltas,
      OverlayTerms.Growth growth,
      TermDelta @Nullable [] valueDeltas) {
    this.columns = columns;
    this.deltas = deltas;
    this.growth = growth;
    this.valueDeltas = valueDeltas;
  }

  /** The last update of {@code doc}, or null if the segment's own values hold. */
  public @Nullable OverlayValue value(int doc) throws IOException {
    return Column.current(columns, doc);
  }

  /** The column for further updates: the first that is still small, and so cheap to rewrite. */
  public int openColumn(int maxDoc) {
    for (long limit = Math.max(COLUMN_DOCS, maxDoc / COLUMN_SHARE); ; limit *= 2) {
      for (int i = 0; i < columns.length; i++) {
        if (columns[i].docs.length < limit) {
          return i;
        }
      }
    }
  }

  /** The changed terms, in order. */
  public List<TermDelta> deltas() {
    return List.of(deltas);
  }

  /** The column that holds the current update of {@code doc}, or -1. */
  public int columnOf(int doc) {
    return Column.indexOfCurrent(columns, doc);
  }

  /** How many docs a column holds. */
  public int columnSize(int column) {
    return columns[column].docs.length;
  }

  /** The docs that have an update, in order. */
  int[] docs() {
    return docsIn(columns);
  }

  static int[] docsIn(Column[] columns) {
    return Arrays.stream(columns)
        .flatMapToInt(column -> Arrays.stream(column.docs))
        .sorted()
        .distinct()
        .toArray();
  }

  boolean hasValues() {
    return Arrays.stream(columns).anyMatch(column -> column.docs.length > 0);
  }

  /** The current terms, given the segment's own. Null if there are none. */
  public @Nullable Terms terms(@Nullable Terms base, int maxDoc) throws IOException {
    if (deltas.length == 0) {
      return base;
    }
    Terms terms =
        new OverlayTerms(base, deltas, growth, maxDoc, () -> valueDeltas == null ? ords() : null);
    return terms.getDocCount() == 0 ? null : terms;
  }

  /** The current doc values, given the segment's own. */
  public SortedSetDocValues docValues(@Nullable SortedSetDocValues base) {
    SortedSetDocValues values = base == null ? DocValues.emptySortedSet() : base;
    return valueDeltas().length == 0 ? values : new OverlayDocValues(values, columns, ords());
  }

  private TermDelta[] valueDeltas() {
    return valueDeltas == null ? deltas : valueDeltas;
  }

  private OrdMap ords() {
    OrdMap map = ords;
    if (map == null) {
      map = new OrdMap(valueDeltas());
      ords = map;
    }
    return map;
  }
}
