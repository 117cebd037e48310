package dev.succinct.search.plan;

import dev.succinct.search.Route;
import dev.succinct.search.Route.Path;

/** The routes whose reason is always the same. */
public final class Routes {
  public static final Route DIRECT = new Route(Path.POSTINGS, "rank and select on the index");

  public static final Route SELECTION =
      new Route(Path.ORDINARY, "selection among the sort keys of the matches, without a heap");

  static final Route FORMULA = new Route(Path.POSTINGS, "words and probes on the terms' lists");

  private Routes() {}

  static Route ordinary(String reason) {
    return new Route(Path.ORDINARY, reason);
  }

  /** The first route, unless the second is slower or says more than that the index answers. */
  public static Route slower(Route first, Route second) {
    return second.path().compareTo(first.path()) > 0 || first.equals(DIRECT) ? second : first;
  }
}
