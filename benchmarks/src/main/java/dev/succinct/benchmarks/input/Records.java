package dev.succinct.benchmarks.input;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A table as a file has it: records of named cells, with no types. It can be read many times. */
interface Records {
  /** Takes a record: the values of each of its cells, none of them empty. */
  interface Visitor {
    void accept(long line, Map<String, List<String>> cells) throws IOException;
  }

  /** More columns than this suggest that values are used as names. */
  int MAX_COLUMNS = 1000;

  void forEach(Visitor visitor) throws IOException;

  /** Says how the file was understood. */
  String describe();

  /** Whether a dot in a number is sure to be a decimal point, if no number has a comma. */
  boolean usesDecimalPoint();

  /** The values of a cell, without the spaces and invisible characters around each. */
  static List<String> values(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return from == to ? List.of() : List.of(cell.substring(from, to).replace('\u00A0', ' '));
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\u200B';
  }
}
