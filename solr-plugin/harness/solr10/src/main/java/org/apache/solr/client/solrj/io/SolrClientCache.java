package org.apache.solr.client.solrj.io;

import java.io.Closeable;
import org.apache.solr.client.solrj.impl.HttpSolrClientBase;

/**
 * Stands in for the class of solr-solrj-streaming, without which Solr does not start. The tests run
 * without that jar, and use no streaming expression.
 */
public final class SolrClientCache implements Closeable {
  /** Called by Solr. */
  public SolrClientCache(HttpSolrClientBase client) {}

  /** Called by Solr. */
  public void setDefaultZKHost(String host) {}

  @Override
  public void close() {}
}
