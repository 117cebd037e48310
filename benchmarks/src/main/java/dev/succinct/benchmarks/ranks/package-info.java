/** Rank and select on postings, against other structures that hold the same sets. */
@NullMarked
package dev.succinct.benchmarks.ranks;

import org.jspecify.annotations.NullMarked;
