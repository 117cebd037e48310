/** The cost of writing: index size, indexing, merging and growth. */
@NullMarked
package dev.succinct.benchmarks.indexing;

import org.jspecify.annotations.NullMarked;
