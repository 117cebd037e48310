package dev.succinct.update.write;

import dev.succinct.update.companion.Companion;
import dev.succinct.update.companion.OverlayValue;
import dev.succinct.update.companion.StoredCopy;
import dev.succinct.update.overlay.FieldOverlay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** One call of {@code set}, {@code add} or {@code remove}. Applying it twice is harmless. */
public final class KeywordEdit extends Edit {
  private static final int BYTES_PER_TERM = 64;

  /** The three calls. */
  public enum Kind {
    SET,
    ADD,
    REMOVE
  }

  private final FieldChecks checks;
  private final Kind kind;
  private final String field;
  private final Set<BytesRef> values = new LinkedHashSet<>();
  private final Map<String, BitSet> usedColumns = new HashMap<>();

  /** Refuses an undeclared field, and values beyond the limits. */
  public KeywordEdit(FieldChecks checks, Kind kind, String field, String... values) {
    checks.checkDeclared(field);
    this.checks = checks;
    this.kind = kind;
    this.field = field;
    for (String value : values) {
      this.values.add(
          new BytesRef(
              Objects.requireNonNull(value, () -> "a value of \"" + field + "\" is null")));
    }
    OverlayValue.checkLimits(field, this.values);
  }

  @Override
  void check(WriterView view) throws IOException {
    checks.checkIndex(view, field);
  }

  @Override
  @Nullable Step plan(SegmentState segment, int doc) throws IOException {
    OverlayValue old = checks.currentValue(segment, field, doc);
    List<BytesRef> after = applyTo(old.inOrder());
    OverlayValue.checkLimits(field, after);
    StoredCopy stored = old.stored();
    OverlayValue value =
        stored == null
            ? new OverlayValue(old.revision() + 1, after.stream().sorted().toList())
            : OverlayValue.ofStored(old.revision() + 1, new StoredCopy(stored.binary(), after));
    if (value.inOrder().equals(old.inOrder())) {
      return null;
    }
    long bytes = BYTES_PER_UPDATE;
    for (BytesRef term : after) {
      bytes += BYTES_PER_TERM + 2L * term.length;
    }
    return new Step(bytes, (view, state, id) -> view.update(state, id, field, value));
  }

  /** The values that stay keep their order, and added ones follow in the order of the call. */
  private List<BytesRef> applyTo(List<BytesRef> before) {
    List<BytesRef> after = new ArrayList<>(kind == Kind.SET ? values : before);
    if (kind == Kind.REMOVE) {
      after.removeAll(values);
    } else if (kind == Kind.ADD) {
      Set<BytesRef> present = new HashSet<>(before);
      values.stream().filter(value -> !present.contains(value)).forEach(after::add);
    }
    return after;
  }

  /**
   * Gives each batch a companion of its own, so that the call rewrites none twice. The one that
   * already holds these docs is best, since their old values then take no more room.
   */
  @Override
  void startBatch(SegmentState segment, int doc) {
    BitSet used = usedColumns.computeIfAbsent(segment.name(), name -> new BitSet());
    if (used.cardinality() == Companion.COLUMNS) {
      used.clear();
    }
    FieldOverlay overlay = segment.overlay(field);
    int column = overlay.columnOf(doc);
    if (column < 0 || used.get(column)) {
      column = used.nextClearBit(0);
      for (int i = column; i < Companion.COLUMNS; i = used.nextClearBit(i + 1)) {
        column = overlay.columnSize(i) < overlay.columnSize(column) ? i : column;
      }
    }
    used.set(column);
    segment.writeTo(new Companion(field, column));
  }
}
