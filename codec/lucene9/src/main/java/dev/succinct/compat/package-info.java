/** Internal: what differs between the versions of Lucene. Each line has its own copy. */
@NullMarked
package dev.succinct.compat;

import org.jspecify.annotations.NullMarked;
