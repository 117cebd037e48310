package dev.succinct.update.overlay;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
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
          new OverlayTerms.Growth(0, 0, 0));

  final Column[] columns;
  final TermDelta[] deltas;
  final OverlayTerms.Growth growth;
  private volatile @Nullable OrdMap ords;

  FieldOverlay(Column[] columns, TermDelta[] deltas, OverlayTerms.Growth growth) {
    this.columns = columns;
    this.deltas = deltas;
    this.growth = growth;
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

  /** The docs that have an update, in order. */
  int[] docs() {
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
    Terms terms = new OverlayTerms(base, deltas, growth, maxDoc);
    return terms.getDocCount() == 0 ? null : terms;
  }

  /** The current doc values, given the segment's own. */
  public SortedSetDocValues docValues(@Nullable SortedSetDocValues base) {
    SortedSetDocValues values = base == null ? DocValues.emptySortedSet() : base;
    if (deltas.length == 0) {
      return values;
    }
    OrdMap map = ords;
    if (map == null) {
      map = new OrdMap(deltas);
      ords = map;
    }
    return new OverlayDocValues(values, columns, map);
  }
}
