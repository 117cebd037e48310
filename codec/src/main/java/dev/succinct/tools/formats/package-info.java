/**
 * Internal: in which format is each field rewritten? In its own where that was a choice and can
 * still be written, and else in the target codec's.
 */
@NullMarked
package dev.succinct.tools.formats;

import org.jspecify.annotations.NullMarked;
