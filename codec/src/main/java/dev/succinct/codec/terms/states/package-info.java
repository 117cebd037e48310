/**
 * Internal: from a term's ordinal to its statistics and its list. A block of terms holds a column
 * for each kind of number, with a value at the rank of each term that has one.
 */
@NullMarked
package dev.succinct.codec.terms.states;

import org.jspecify.annotations.NullMarked;
