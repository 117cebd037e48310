/**
 * Internal, with no promise of compatibility: the codings of one block of keys. Start at {@link
 * dev.succinct.fid.block.BlockCoding}.
 */
@NullMarked
package dev.succinct.fid.block;

import org.jspecify.annotations.NullMarked;
