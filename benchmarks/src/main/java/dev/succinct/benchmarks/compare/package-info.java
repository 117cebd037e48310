/** What the codec would do for a user's own text or index. */
@NullMarked
package dev.succinct.benchmarks.compare;

import org.jspecify.annotations.NullMarked;
