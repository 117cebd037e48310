/** Queries through {@code IndexSearcher}, against stock Lucene. */
@NullMarked
package dev.succinct.benchmarks.queries;

import org.jspecify.annotations.NullMarked;
