/**
 * Internal, with no promise of compatibility: how changed values are stored, read and folded.
 *
 * <p>A changed doc carries its whole new set in a binary doc-values field, a companion of the
 * keyword field. Readers lay those sets over the segment's postings and doc values, and merges
 * write the result as an ordinary segment.
 */
@NullMarked
package dev.succinct.update.overlay;

import org.jspecify.annotations.NullMarked;
