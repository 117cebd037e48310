package dev.succinct.search;

/**
 * How a request is answered. The answer itself is the same on every path.
 *
 * @param path the slowest path that any segment takes
 * @param reason why, in one line meant for people
 */
public record Route(Path path, String reason) {
  /** The ways to answer, fastest first. */
  public enum Path {
    /** Straight on the index: by rank and select, or by words and probes for a count of terms. */
    POSTINGS,
    /** The query is evaluated once per segment; rank and select then run on the cached set. */
    CACHED_FILTER,
    /** The request visits the matches one by one, as Lucene does or to select a deep page. */
    ORDINARY
  }
}
