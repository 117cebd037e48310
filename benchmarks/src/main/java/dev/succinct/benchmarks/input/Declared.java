package dev.succinct.benchmarks.input;

import dev.succinct.benchmarks.table.ColumnType;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a column, as in {@code date:day-first}.
 *
 * @param type null if the column is to be left out
 */
record Declared(@Nullable ColumnType type, @Nullable Notation notation) {
  /** The declaration, or null if the text is none. */
  static @Nullable Declared parse(String text) {
    String[] parts = text.strip().toLowerCase(Locale.ROOT).split(":", 2);
    ColumnType type =
        switch (parts[0]) {
          case "kw" -> ColumnType.KEYWORD;
          case "kws" -> ColumnType.KEYWORDS;
          case "sort" -> ColumnType.LONG;
          default -> named(ColumnType.values(), parts[0]);
        };
    if (parts.length == 1) {
      return type != null || parts[0].equals("skip") ? new Declared(type, null) : null;
    }
    Notation notation = named(Notation.values(), parts[1]);
    boolean fits =
        type != null
            && type.isNumber()
            && notation != null
            && notation.isDate() == (type == ColumnType.DATE);
    return fits ? new Declared(type, notation) : null;
  }

  private static <T> @Nullable T named(T[] all, String name) {
    return Stream.of(all).filter(one -> one.toString().equals(name)).findFirst().orElse(null);
  }
}
