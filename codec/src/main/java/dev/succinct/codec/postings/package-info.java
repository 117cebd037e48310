/**
 * Internal, with no promise of compatibility: the postings files. Their grammar is in
 * docs/formats.md, and {@link dev.succinct.codec.postings.Layout} has its constants.
 */
@NullMarked
package dev.succinct.codec.postings;

import org.jspecify.annotations.NullMarked;
