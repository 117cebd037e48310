/** Keyword updates against reindexing. */
@NullMarked
package dev.succinct.benchmarks.update;

import org.jspecify.annotations.NullMarked;
