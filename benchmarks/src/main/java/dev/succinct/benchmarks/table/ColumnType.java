package dev.succinct.benchmarks.table;

import java.util.Locale;

/** How the values of a column are indexed. Every type stores them too. */
public enum ColumnType {
  /** A keyword that names its document. */
  ID,
  /** A term and sorted doc values. */
  KEYWORD,
  /** Terms and sorted-set doc values. */
  KEYWORDS,
  /** A point and numeric doc values. */
  LONG,
  DOUBLE,
  /** A long, of milliseconds since 1970. */
  DATE,
  /** Words by {@code StandardAnalyzer}, with positions and norms. */
  TEXT,
  /** Not indexed. */
  STORED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the values are numbers. */
  public boolean isNumber() {
    return this == LONG || this == DOUBLE || this == DATE;
  }

  /** Whether each value is one term. */
  public boolean isKeyword() {
    return this == ID || this == KEYWORD || this == KEYWORDS;
  }
}
