package org.apache.solr.client.solrj.io.stream.expr;

/** Stands in for the interface of solr-solrj-streaming, which Solr names as a kind of plugin. */
public interface Expressible {}
