/**
 * Sets of longs with rank and select, read in place: the docs that have a value, the starts of
 * runs, and addresses. Internal.
 */
@NullMarked
package dev.succinct.codec.columns.sets;

import org.jspecify.annotations.NullMarked;
