package dev.succinct.solr.status;

import dev.succinct.search.Route;
import dev.succinct.search.plan.Routes;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;

/**
 * Which path a request took and why, as {@code debug} shows it.
 *
 * @param fast whether it counts as a hit of the fast path
 */
public record Decision(boolean fast, String path, String reason) {
  /** Solr's own path. */
  public static Decision solr(String reason) {
    return new Decision(false, "solr", reason);
  }

  public static Decision of(Route route) {
    return switch (route.path()) {
      case POSTINGS -> new Decision(true, "postings", route.reason());
      case CACHED_FILTER -> new Decision(true, "cachedFilter", route.reason());
      case ORDINARY ->
          route.equals(Routes.SELECTION)
              ? new Decision(true, "selection", route.reason())
              : new Decision(false, "scan", route.reason());
    };
  }

  public NamedList<Object> toNamedList() {
    NamedList<Object> list = new SimpleOrderedMap<>();
    list.add("path", path);
    list.add("reason", reason);
    return list;
  }
}
