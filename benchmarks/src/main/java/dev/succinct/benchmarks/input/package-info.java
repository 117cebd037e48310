/** Reads a user's text, CSV, TSV or JSON Lines file, however it was saved. */
@NullMarked
package dev.succinct.benchmarks.input;

import org.jspecify.annotations.NullMarked;
