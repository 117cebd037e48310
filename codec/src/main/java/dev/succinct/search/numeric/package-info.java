/** Ranges and buckets of a numeric field. Not API. */
@NullMarked
package dev.succinct.search.numeric;

import org.jspecify.annotations.NullMarked;
