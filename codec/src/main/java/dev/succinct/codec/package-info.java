/**
 * The Lucene codec: {@link dev.succinct.codec.SuccinctCodec} writes an index, and {@link
 * dev.succinct.codec.DocSets} gives rank and select on its terms.
 */
@NullMarked
package dev.succinct.codec;

import org.jspecify.annotations.NullMarked;
