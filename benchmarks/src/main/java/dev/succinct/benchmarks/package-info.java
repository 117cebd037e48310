/** The benchmarks' command line. Each suite has a package of its own. */
@NullMarked
package dev.succinct.benchmarks;

import org.jspecify.annotations.NullMarked;
