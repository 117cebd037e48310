/** Writing, opening, checking and weighing the indexes that are compared. */
@NullMarked
package dev.succinct.benchmarks.index;

import org.jspecify.annotations.NullMarked;
