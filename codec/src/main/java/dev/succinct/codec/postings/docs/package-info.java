/** Internal: which docs a list has, as coded blocks under a directory or as one bitmap. */
@NullMarked
package dev.succinct.codec.postings.docs;

import org.jspecify.annotations.NullMarked;
