/** What the query benchmarks ask: tasks, and the fixed rules that pick their terms and values. */
@NullMarked
package dev.succinct.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
