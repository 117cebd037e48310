/**
 * Internal: how does a search see the changes? Through readers that lay each segment's overlay over
 * it, under cache keys of their own.
 */
@NullMarked
package dev.succinct.update.reader;

import org.jspecify.annotations.NullMarked;
