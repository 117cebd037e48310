package dev.succinct.search;

/** The doc IDs {@code [from, to)} of a segment. */
record DocSpan(int from, int to) {
  boolean isEmpty() {
    return from == to;
  }

  DocSpan intersect(DocSpan other) {
    int start = Math.max(from, other.from);
    return new DocSpan(start, Math.max(start, Math.min(to, other.to)));
  }
}
