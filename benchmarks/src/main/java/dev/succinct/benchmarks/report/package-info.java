/** The HTML report and its charts. */
@NullMarked
package dev.succinct.benchmarks.report;

import org.jspecify.annotations.NullMarked;
