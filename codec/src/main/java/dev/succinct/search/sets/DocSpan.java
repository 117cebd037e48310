package dev.succinct.search.sets;

/** The doc IDs {@code [from, to)} of a segment. */
public record DocSpan(int from, int to) {
  public static final DocSpan EMPTY = new DocSpan(0, 0);

  public boolean isEmpty() {
    return from == to;
  }

  public int length() {
    return to - from;
  }

  public DocSpan intersect(DocSpan other) {
    int start = Math.max(from, other.from);
    return new DocSpan(start, Math.max(start, Math.min(to, other.to)));
  }
}
