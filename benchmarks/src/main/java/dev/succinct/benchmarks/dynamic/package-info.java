/** The dynamic set on its own: its heap, its serial size and its speed, against Roaring. */
@NullMarked
package dev.succinct.benchmarks.dynamic;

import org.jspecify.annotations.NullMarked;
