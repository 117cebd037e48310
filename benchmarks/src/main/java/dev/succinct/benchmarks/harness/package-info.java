/** What every suite shares: running, timing, and reporting results. */
@NullMarked
package dev.succinct.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
