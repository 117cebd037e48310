/** The matches of a segment as a set with rank and select. Not API. */
@NullMarked
package dev.succinct.search.sets;

import org.jspecify.annotations.NullMarked;
