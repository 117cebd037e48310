package dev.succinct.update;

import dev.succinct.update.companion.OverlayValue;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.util.BytesRef;

/**
 * One checked call of {@code set}, {@code add} or {@code remove}. Applying it twice is harmless.
 */
record Change(Kind kind, String field, SortedSet<BytesRef> values) {
  enum Kind {
    SET,
    ADD,
    REMOVE
  }

  static Change of(KeywordUpdates updates, Kind kind, String field, String... values) {
    if (!updates.fields.contains(Objects.requireNonNull(field, "field"))) {
      throw new IllegalArgumentException(
          "field \"" + field + "\" is not declared updatable: " + new TreeSet<>(updates.fields));
    }
    SortedSet<BytesRef> terms = new TreeSet<>();
    for (String value : values) {
      terms.add(
          new BytesRef(
              Objects.requireNonNull(value, () -> "a value of \"" + field + "\" is null")));
    }
    OverlayValue.checkLimits(field, terms);
    return new Change(kind, field, terms);
  }

  /** What a doc with the values {@code current} has afterwards, if that is within the limits. */
  List<BytesRef> applyTo(List<BytesRef> current) {
    SortedSet<BytesRef> result = new TreeSet<>(kind == Kind.SET ? List.of() : current);
    if (kind == Kind.REMOVE) {
      result.removeAll(values);
    } else {
      result.addAll(values);
    }
    OverlayValue.checkLimits(field, result);
    return List.copyOf(result);
  }
}
