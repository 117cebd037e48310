/**
 * Internal: the terms dictionary, which leads from a term to its {@link
 * dev.succinct.codec.terms.ListRef}.
 */
@NullMarked
package dev.succinct.codec.terms;

import org.jspecify.annotations.NullMarked;
