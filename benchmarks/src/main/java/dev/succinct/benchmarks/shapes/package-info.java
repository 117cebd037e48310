/** Hundreds of seeded request shapes against stock, to find the worst. */
@NullMarked
package dev.succinct.benchmarks.shapes;

import org.jspecify.annotations.NullMarked;
