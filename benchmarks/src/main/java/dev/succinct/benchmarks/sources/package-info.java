/** Where the public corpora come from, and how each is cut into documents. */
@NullMarked
package dev.succinct.benchmarks.sources;

import org.jspecify.annotations.NullMarked;
