/** Lucene's five iterators of doc values, one class each. Internal. */
@NullMarked
package dev.succinct.codec.columns.iterators;

import org.jspecify.annotations.NullMarked;
