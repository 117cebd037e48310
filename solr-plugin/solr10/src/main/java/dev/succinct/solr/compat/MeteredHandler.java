package dev.succinct.solr.compat;

import io.opentelemetry.api.common.Attributes;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.metrics.SolrMetricsContext;

/** A request handler that publishes metrics, as Solr 10 asks for them. */
public abstract class MeteredHandler extends RequestHandlerBase {
  /** A constant, so that reading it on another Solr does not load this class. */
  static final int SOLR_MAJOR = 10;

  /** For subclasses. */
  protected MeteredHandler() {}

  /** Called as the core loads, and again if it is renamed. */
  protected abstract void publishMetrics(CoreMetrics metrics);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, Attributes attributes) {
    super.initializeMetrics(parent, attributes);
    publishMetrics(new CoreMetrics(parent, attributes));
  }
}
