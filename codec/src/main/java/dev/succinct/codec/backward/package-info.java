/**
 * Internal: reads version 0 of the postings files, which nothing writes any more. There each block
 * holds its impacts, docs and frequencies together, and the terms dictionary is Lucene's block
 * tree.
 */
@NullMarked
package dev.succinct.codec.backward;

import org.jspecify.annotations.NullMarked;
