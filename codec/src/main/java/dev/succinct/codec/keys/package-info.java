/**
 * Internal: sorted sets of byte strings, read in place. They hold the terms of the terms dictionary
 * and the values of sorted doc values, once where the two are the same. Start at {@link
 * dev.succinct.codec.keys.Keys}; docs/format-terms.md has the grammar.
 */
@NullMarked
package dev.succinct.codec.keys;

import org.jspecify.annotations.NullMarked;
