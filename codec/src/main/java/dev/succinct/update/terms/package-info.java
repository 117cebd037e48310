/**
 * Internal: which docs does a term have now? Its postings, less the docs that lost it, with those
 * that gained it.
 */
@NullMarked
package dev.succinct.update.terms;

import org.jspecify.annotations.NullMarked;
