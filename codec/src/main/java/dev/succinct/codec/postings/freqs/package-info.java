/** Internal: how often the doc of each rank has the term. */
@NullMarked
package dev.succinct.codec.postings.freqs;

import org.jspecify.annotations.NullMarked;
