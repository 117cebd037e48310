package org.apache.solr.handler;

/** Hides Solr's {@code /stream}, which every core loads and which needs solr-solrj-streaming. */
public final class StreamHandler extends NotFoundRequestHandler {}
