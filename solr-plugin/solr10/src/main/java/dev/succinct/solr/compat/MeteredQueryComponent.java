package dev.succinct.solr.compat;

import io.opentelemetry.api.common.Attributes;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.metrics.SolrMetricsContext;

/** A query component that publishes metrics, as Solr 10 asks for them. */
public abstract class MeteredQueryComponent extends QueryComponent {
  /** For subclasses. */
  protected MeteredQueryComponent() {}

  /** Called as the core loads, and again if it is renamed. */
  protected abstract void publishMetrics(CoreMetrics metrics);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, Attributes attributes) {
    super.initializeMetrics(parent, attributes);
    publishMetrics(new CoreMetrics(parent, attributes));
  }

  /** The stage of a sharded request. */
  protected static int stage(ResponseBuilder rb) {
    return rb.getStage();
  }
}
