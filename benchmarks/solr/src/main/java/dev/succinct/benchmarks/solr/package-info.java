/** Solr with and without the plugin, over HTTP on loopback. */
@NullMarked
package dev.succinct.benchmarks.solr;

import org.jspecify.annotations.NullMarked;
