/** Internal: the best score that a stretch of a list can reach, so that top-k queries skip it. */
@NullMarked
package dev.succinct.codec.postings.impacts;

import org.jspecify.annotations.NullMarked;
