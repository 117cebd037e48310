package dev.succinct.solr.update;

import dev.succinct.solr.compat.SolrRelease;
import dev.succinct.solr.update.atomic.CurrentGets;
import java.io.IOException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.util.plugin.SolrCoreAware;

/** Real-time get, for documents whose last changes are still only in the update log. */
public final class KeywordGetComponent extends RealTimeGetComponent implements SolrCoreAware {
  /** Called by Solr. */
  public KeywordGetComponent() {
    SolrRelease.require();
  }

  @Override
  public void inform(SolrCore core) {
    Wiring.of(core);
  }

  @Override
  public void process(ResponseBuilder builder) throws IOException {
    CurrentGets.process(builder, super::process);
  }
}
