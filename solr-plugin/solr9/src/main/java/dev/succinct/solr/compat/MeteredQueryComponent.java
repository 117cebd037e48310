package dev.succinct.solr.compat;

import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.metrics.SolrMetricsContext;

/** A query component that publishes metrics, as Solr 9 asks for them. */
public abstract class MeteredQueryComponent extends QueryComponent {
  /** For subclasses. */
  protected MeteredQueryComponent() {}

  /** Called as the core loads, and again if it is renamed. */
  protected abstract void publishMetrics(CoreMetrics metrics);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    super.initializeMetrics(parent, scope);
    publishMetrics(new CoreMetrics(solrMetricsContext));
  }

  /** The stage of a sharded request. Solr 9.9 has only the field, which 9.10 deprecates. */
  @SuppressWarnings("deprecation")
  protected static int stage(ResponseBuilder rb) {
    return rb.stage;
  }
}
