/** Internal: which files hold the lists, and how they are read without trusting them. */
@NullMarked
package dev.succinct.codec.postings.files;

import org.jspecify.annotations.NullMarked;
