package dev.succinct.solr.compat;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.LongCounter;
import io.opentelemetry.api.metrics.ObservableLongMeasurement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.core.SolrInfoBean.Category;
import org.apache.solr.metrics.SolrMetricProducer;
import org.apache.solr.metrics.SolrMetricsContext;

/** A core's metrics in Solr 10, which keeps them in OpenTelemetry and tells them apart by label. */
public final class CoreMetrics {
  private static final String PREFIX = "solr_core_succinct_";

  /**
   * OpenTelemetry's counters cannot be read, so each has a twin here. A core's meter provider lasts
   * through a reload, and so do the twins that it keys; see {@code StatusTest}.
   */
  private static final Map<Object, Map<Attributes, LongAdder>> COUNTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** A count that lasts through a reload of the core. */
  public record Counter(Runnable increment, LongSupplier count) {}

  private final SolrMetricsContext context;
  private final Attributes core;

  /**
   * Takes the core's own context. Solr closes the gauges of that one with the core, but never those
   * of a search component's, which would go on reporting after a reload.
   */
  CoreMetrics(SolrMetricsContext context, Attributes core) {
    this.context = context;
    this.core = core;
  }

  /** The counter {@code solr_core_succinct_paths_total{ops=OPERATION,result=RESULT}}. */
  public Counter counter(String operation, String result) {
    Attributes labels =
        labels(Category.QUERY).toBuilder()
            .put(SolrMetricProducer.OPERATION_ATTR, operation)
            .put(SolrMetricProducer.RESULT_ATTR, result)
            .build();
    LongCounter counter =
        context.longCounter(PREFIX + "paths", "Hits and misses of the succinct fast paths");
    LongAdder twin =
        COUNTS
            .computeIfAbsent(
                context.getMetricManager().meterProvider(context.getRegistryName()),
                provider -> new ConcurrentHashMap<>())
            .computeIfAbsent(labels, key -> new LongAdder());
    return new Counter(
        () -> {
          counter.add(1, labels);
          twin.increment();
        },
        twin::sum);
  }

  /** Publishes numbers, in maps of any depth, as {@code solr_core_succinct_NAME}. */
  public void queryGauge(String name, IOSupplier<Map<String, Object>> figures) {
    gauge(name, labels(Category.QUERY), figures);
  }

  /** Publishes numbers, in maps of any depth, as {@code solr_core_succinct_index}. */
  public void indexGauge(IOSupplier<Map<String, Object>> figures) {
    gauge("index", labels(Category.INDEX), figures);
  }

  private Attributes labels(Category category) {
    return core.toBuilder().put(SolrMetricProducer.CATEGORY_ATTR, category.toString()).build();
  }

  private void gauge(String name, Attributes labels, IOSupplier<Map<String, Object>> figures) {
    context.observableLongGauge(
        PREFIX + name,
        "The figures of /admin/succinct on the " + name,
        out -> {
          try {
            report(figures.get(), new ArrayList<>(), labels, out);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /**
   * Labels a number by its keys: the last is its type, the first its section, the rest its name.
   */
  private static void report(
      Object value, List<String> keys, Attributes labels, ObservableLongMeasurement out) {
    int last = keys.size() - 1;
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        keys.add(String.valueOf(entry.getKey()));
        report(entry.getValue(), keys, labels, out);
        keys.remove(last + 1);
      }
    } else if (value instanceof Number number) {
      var all = labels.toBuilder().put(SolrMetricProducer.TYPE_ATTR, keys.get(last));
      if (last > 0) {
        all.put("section", keys.get(0));
      }
      if (last > 1) {
        all.put(SolrMetricProducer.NAME_ATTR, String.join(".", keys.subList(1, last)));
      }
      out.record(number.longValue(), all.build());
    }
  }
}
