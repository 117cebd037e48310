/**
 * Internal: how do changes become an ordinary segment again? Merges read current values, and a
 * merge policy asks for one when changes pile up.
 */
@NullMarked
package dev.succinct.update.fold;

import org.jspecify.annotations.NullMarked;
