package dev.succinct.solr.status;

import com.codahale.metrics.Counter;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.metrics.SolrMetricsContext;

/** Counts the hits and misses of each fast path, as Solr metrics. */
public final class PathCounters {
  private final Map<Operation, Counter> hits = new EnumMap<>(Operation.class);
  private final Map<Operation, Counter> misses = new EnumMap<>(Operation.class);

  public PathCounters(SolrMetricsContext metrics, String category) {
    for (Operation operation : Operation.values()) {
      hits.put(operation, metrics.counter("hits", category, "succinct", operation.label));
      misses.put(operation, metrics.counter("misses", category, "succinct", operation.label));
    }
  }

  public void count(Operation operation, Decision decision) {
    Objects.requireNonNull((decision.fast() ? hits : misses).get(operation)).inc();
  }

  public NamedList<Object> toNamedList() {
    NamedList<Object> all = new SimpleOrderedMap<>();
    hits.forEach(
        (operation, counter) -> {
          NamedList<Object> counts = new SimpleOrderedMap<>();
          counts.add("hits", counter.getCount());
          counts.add("misses", Objects.requireNonNull(misses.get(operation)).getCount());
          all.add(operation.label, counts);
        });
    return all;
  }
}
