/** Sequences of longs, read in place by index, of which all else in a column is made. Internal. */
@NullMarked
package dev.succinct.codec.columns.numbers;

import org.jspecify.annotations.NullMarked;
