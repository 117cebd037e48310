/** Counts, deep pages, samples, histograms and live docs, against stock Lucene. */
@NullMarked
package dev.succinct.benchmarks.search;

import org.jspecify.annotations.NullMarked;
