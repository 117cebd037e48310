/**
 * Runs real Solr on loopback and talks to it over HTTP. Internal: for the tests, the demo and the
 * benchmarks.
 */
@NullMarked
package dev.succinct.solr.harness;

import org.jspecify.annotations.NullMarked;
