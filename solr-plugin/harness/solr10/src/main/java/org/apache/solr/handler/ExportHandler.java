package org.apache.solr.handler;

/** Hides Solr's {@code /export}, which every core loads and which needs solr-solrj-streaming. */
public final class ExportHandler extends NotFoundRequestHandler {}
