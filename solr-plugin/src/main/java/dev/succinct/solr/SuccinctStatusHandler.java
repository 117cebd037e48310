package dev.succinct.solr;

import dev.succinct.solr.compat.CoreMetrics;
import dev.succinct.solr.compat.MeteredHandler;
import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.solr.status.IndexStatus;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.security.AuthorizationContext;
import org.apache.solr.util.RefCounted;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Reports on one core: segments per codec, bytes per field, pending keyword changes, and the hits
 * and misses of the fast paths. It also publishes the figures on the index as Solr metrics.
 *
 * <pre>{@code
 * <requestHandler name="/admin/succinct" class="dev.succinct.solr.SuccinctStatusHandler"/>
 * }</pre>
 */
public class SuccinctStatusHandler extends MeteredHandler implements SolrCoreAware {
  private volatile @Nullable SolrCore core;

  /** Called by Solr. */
  public SuccinctStatusHandler() {
    SolrRelease.require();
  }

  @Override
  public void inform(SolrCore core) {
    this.core = core;
  }

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
      throws IOException {
    response.setHttpCaching(false);
    index(request.getSearcher()).forEach(response::add);
    if (request.getCore().getSearchComponent(QueryComponent.COMPONENT_NAME)
        instanceof SuccinctQueryComponent query) {
      response.add("paths", query.pathStatus());
      response.add("cache", query.cacheStatus());
    }
  }

  private static Map<String, Object> index(SolrIndexSearcher searcher) throws IOException {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("codecs", IndexStatus.codecs(searcher));
    status.put("fields", IndexStatus.fields(searcher));
    status.put("pending", IndexStatus.pending(searcher));
    return status;
  }

  @Override
  protected void publishMetrics(CoreMetrics metrics) {
    metrics.indexGauge(this::currentIndex);
  }

  /** Empty while the core has no searcher: reading a metric must not wait for one. */
  private Map<String, Object> currentIndex() throws IOException {
    SolrCore owner = core;
    RefCounted<SolrIndexSearcher> searcher = owner == null ? null : owner.getRegisteredSearcher();
    if (searcher == null) {
      return Map.of();
    }
    try {
      return index(searcher.get());
    } finally {
      searcher.decref();
    }
  }

  @Override
  public Name getPermissionName(AuthorizationContext context) {
    return Name.METRICS_READ_PERM;
  }

  @Override
  public Category getCategory() {
    return Category.ADMIN;
  }

  @Override
  public String getDescription() {
    return "the status of Succinct Postings in this core";
  }
}
