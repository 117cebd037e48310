/** Which sets may be kept, under which key, and within what bound. Not API. */
@NullMarked
package dev.succinct.search.cache;

import org.jspecify.annotations.NullMarked;
