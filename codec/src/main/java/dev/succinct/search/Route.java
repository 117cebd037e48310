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
    /** Rank and select straight on the index. */
    POSTINGS,
    /** The query is evaluated once per segment; rank and select then run on the cached set. */
    CACHED_FILTER,
    /** Every request visits the matches one by one. */
    ORDINARY
  }

  /** This route, unless {@code other} is slower. */
  Route orSlower(Route other) {
    return other.path.compareTo(path) > 0 ? other : this;
  }
}
