package org.apache.solr.handler;

/** Hides Solr's {@code /graph}, which every core loads and which needs solr-solrj-streaming. */
public final class GraphHandler extends NotFoundRequestHandler {}
