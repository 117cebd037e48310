/**
 * Internal: what Lucene finds under the names that other releases of it give our formats, and what
 * lets it create them all on a release that this jar does not support.
 */
@NullMarked
package dev.succinct.codec.spi;

import org.jspecify.annotations.NullMarked;
