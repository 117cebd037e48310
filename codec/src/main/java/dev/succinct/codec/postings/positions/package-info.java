/** Internal: where a doc has the term, with offsets and payloads. */
@NullMarked
package dev.succinct.codec.postings.positions;

import org.jspecify.annotations.NullMarked;
