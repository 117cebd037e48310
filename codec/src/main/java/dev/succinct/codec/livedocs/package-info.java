/** Deleted docs: their file format, and their set as a rank/select dictionary. */
@NullMarked
package dev.succinct.codec.livedocs;

import org.jspecify.annotations.NullMarked;
