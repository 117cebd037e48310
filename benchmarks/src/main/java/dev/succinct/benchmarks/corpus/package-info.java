/** The data sets that benchmarks run on, each with its cached indexes. */
@NullMarked
package dev.succinct.benchmarks.corpus;

import org.jspecify.annotations.NullMarked;
