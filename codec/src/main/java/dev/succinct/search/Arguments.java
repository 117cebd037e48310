package dev.succinct.search;

import org.apache.lucene.search.Sort;
import org.jspecify.annotations.Nullable;

/** Checks of arguments, with messages that name them. */
final class Arguments {
  private Arguments() {}

  static <T> T notNull(String name, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException(name + " must not be null");
    }
    return value;
  }

  static void notNegative(String name, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " must not be negative, got " + value);
    }
  }

  static void page(Sort sort, int start, int rows) {
    notNull("sort", sort);
    notNegative("start", start);
    notNegative("rows", rows);
  }

  static void edges(long[] edges) {
    if (notNull("edges", edges).length < 2) {
      throw new IllegalArgumentException("edges must hold at least 2 values, got " + edges.length);
    }
    for (int i = 1; i < edges.length; i++) {
      if (edges[i] < edges[i - 1]) {
        throw new IllegalArgumentException(
            "edges must be ascending, but " + edges[i] + " follows " + edges[i - 1]);
      }
    }
  }

  static void ranks(int[] ranks, int count) {
    int least = 0;
    for (int rank : notNull("ranks", ranks)) {
      if (rank < least || rank >= count) {
        throw new IllegalArgumentException(
            "ranks must be ascending and in [0, " + count + "), got " + rank);
      }
      least = rank;
    }
  }
}
