/**
 * Internal: numbered blocks of bytes in a file, written in bounded memory and read one at a time.
 */
@NullMarked
package dev.succinct.codec.keys.store;

import org.jspecify.annotations.NullMarked;
