/** Documents with typed fields, and how each type is indexed. */
@NullMarked
package dev.succinct.benchmarks.table;

import org.jspecify.annotations.NullMarked;
