/**
 * Atomic updates of string fields without reindexing. An operation on such a field becomes one of
 * Solr's in-place updates, of a companion field that holds the document's whole new set.
 */
@NullMarked
package dev.succinct.solr.update;

import org.jspecify.annotations.NullMarked;
