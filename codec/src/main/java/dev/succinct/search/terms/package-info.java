/** AND, OR and NOT of terms, by 64-bit words and by probes. Not API. */
@NullMarked
package dev.succinct.search.terms;

import org.jspecify.annotations.NullMarked;
