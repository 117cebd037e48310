/**
 * Internal: the lists of a segment. A list is up to four streams, each with a package below this
 * one and each read in place: docs, and by a doc's rank its frequency, its positions and its score
 * bounds. docs/format-postings.md has the grammar.
 */
@NullMarked
package dev.succinct.codec.postings;

import org.jspecify.annotations.NullMarked;
