/** Text to index: the public corpora, a user's own file, and the indexes built from them. */
@NullMarked
package dev.succinct.benchmarks.corpus;

import org.jspecify.annotations.NullMarked;
