package dev.succinct.solr.compat;

import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.core.SolrInfoBean.Category;
import org.apache.solr.metrics.MetricsMap;
import org.apache.solr.metrics.SolrMetricsContext;

/** A core's metrics in Solr 9, which keeps them in Dropwizard's registry under dotted names. */
public final class CoreMetrics {
  private static final String PREFIX = "succinct";

  /** A count that lasts through a reload of the core. */
  public record Counter(Runnable increment, LongSupplier count) {}

  private final SolrMetricsContext context;

  CoreMetrics(SolrMetricsContext context) {
    this.context = context;
  }

  /** The counter {@code QUERY.succinct.OPERATION.RESULT}. */
  public Counter counter(String operation, String result) {
    var counter = context.counter(result, Category.QUERY.toString(), PREFIX, operation);
    return new Counter(counter::inc, counter::getCount);
  }

  /** Publishes numbers, in maps of any depth, as {@code QUERY.succinct.NAME}. */
  public void queryGauge(String name, IOSupplier<Map<String, Object>> figures) {
    context.gauge(map(figures), true, name, Category.QUERY.toString(), PREFIX);
  }

  /** Publishes numbers, in maps of any depth, as {@code INDEX.succinct}. */
  public void indexGauge(IOSupplier<Map<String, Object>> figures) {
    context.gauge(map(figures), true, PREFIX, Category.INDEX.toString());
  }

  private static MetricsMap map(IOSupplier<Map<String, Object>> figures) {
    return new MetricsMap(map -> figures.get().forEach(map::putNoEx));
  }
}
