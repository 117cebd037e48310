/** The values of a column: runs, and a scale from values to small codes. Internal. */
@NullMarked
package dev.succinct.codec.columns.values;

import org.jspecify.annotations.NullMarked;
