package dev.succinct.solr.compat;

import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.metrics.SolrMetricsContext;

/** A request handler that publishes metrics, as Solr 9 asks for them. */
public abstract class MeteredHandler extends RequestHandlerBase {
  /** A constant, so that reading it on another Solr does not load this class. */
  static final int SOLR_MAJOR = 9;

  /** For subclasses. */
  protected MeteredHandler() {}

  /** Called as the core loads, and again if it is renamed. */
  protected abstract void publishMetrics(CoreMetrics metrics);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    super.initializeMetrics(parent, scope);
    publishMetrics(new CoreMetrics(solrMetricsContext));
  }
}
