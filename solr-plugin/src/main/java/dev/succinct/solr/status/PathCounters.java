package dev.succinct.solr.status;

import dev.succinct.solr.compat.CoreMetrics;
import dev.succinct.solr.compat.CoreMetrics.Counter;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;

/** Counts the hits and misses of each fast path, as Solr metrics. */
public final class PathCounters {
  private final Map<Operation, Counter> hits = new EnumMap<>(Operation.class);
  private final Map<Operation, Counter> misses = new EnumMap<>(Operation.class);

  public PathCounters(CoreMetrics metrics) {
    for (Operation operation : Operation.values()) {
      hits.put(operation, metrics.counter(operation.label, "hits"));
      misses.put(operation, metrics.counter(operation.label, "misses"));
    }
  }

  public void count(Operation operation, Decision decision) {
    Objects.requireNonNull((decision.fast() ? hits : misses).get(operation)).increment().run();
  }

  public NamedList<Object> toNamedList() {
    NamedList<Object> all = new SimpleOrderedMap<>();
    hits.forEach(
        (operation, counter) -> {
          NamedList<Object> counts = new SimpleOrderedMap<>();
          counts.add("hits", counter.count().getAsLong());
          counts.add("misses", Objects.requireNonNull(misses.get(operation)).count().getAsLong());
          all.add(operation.label, counts);
        });
    return all;
  }
}
