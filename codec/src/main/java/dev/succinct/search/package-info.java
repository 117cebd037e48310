/**
 * Counts, pages, samples and histograms by rank and select. Start at {@link
 * dev.succinct.search.SuccinctSearcher}.
 */
@NullMarked
package dev.succinct.search;

import org.jspecify.annotations.NullMarked;
