/** Internal: the codes for sequences of numbers that the streams of a list share. */
@NullMarked
package dev.succinct.codec.postings.ints;

import org.jspecify.annotations.NullMarked;
