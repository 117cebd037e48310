/** Samples and histograms of a request's matches. */
@NullMarked
package dev.succinct.solr.summary;

import org.jspecify.annotations.NullMarked;
