/** Hits of given ranks under any sort on doc values, without a heap of all before them. Not API. */
@NullMarked
package dev.succinct.search.select;

import org.jspecify.annotations.NullMarked;
